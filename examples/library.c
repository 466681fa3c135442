/* The library's three uses: static quantities, an ensemble, and your own particles.
 *
 *     cc library.c $(pkg-config --cflags --libs onium) -lm
 */
#include <onium.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static onium_error error;

static void check(const onium_status status) {
    if (status != ONIUM_OK) {
        fprintf(stderr, "%s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static void print_statics(const onium_settings *settings) {
    const double r = 0.1;
    double gamma, potential;
    check(onium_coefficient(settings, "gamma_per_fm", &gamma, &error));
    check(onium_kernel(settings, "g2V_MeV", 1, &r, &potential, &error));
    printf("gamma = %.4f/fm, g^2 V(%g fm) = %.1f MeV\n", gamma, r, potential);
}

static void print_lifetime(const onium_settings *settings) {
    onium_result *result;
    check(onium_run(settings, NULL, NULL, &result, &error));
    double lifetime, uncertainty;
    check(onium_result_summary(result, "lifetime_fm", &lifetime, &uncertainty, &error));
    printf("J/psi lifetime = %.2f +- %.2f fm\n", lifetime, uncertainty);
    for (size_t i = 0; onium_result_note(result, i); i++)
        printf("note: %s\n", onium_result_note(result, i));
    onium_result_free(result);
}

/* Stops the event once the pair is 1 fm apart. */
static bool watch_pair(void *context, const double time, const double *x, const double *momenta) {
    (void)momenta;
    *(double *)context = time;
    return hypot(hypot(x[0] - x[3], x[1] - x[4]), x[2] - x[5]) > 1;
}

static void follow_own_pair(const onium_settings *settings) {
    onium_stepper *stepper;
    check(onium_stepper_create(settings, 1, 1, &stepper, &error));
    for (unsigned event = 0; event < 3; event++) {
        double positions[6] = {0.05, 0, 0, -0.05, 0, 0}, momenta[6] = {0}, time = 0;
        const onium_status status =
            onium_stepper_advance(stepper, event, 0, onium_stepper_steps(stepper), positions,
                                  momenta, watch_pair, &time, &error);
        if (status != ONIUM_INTERRUPTED)
            check(status);
        printf("event %u: %s 1 fm apart at t = %.2f fm\n", event,
               status == ONIUM_INTERRUPTED ? "more than" : "still less than", time);
    }
    onium_stepper_free(stepper);
}

int main(void) {
    onium_settings *settings;
    check(onium_settings_create(&settings, &error));
    check(onium_settings_set(settings, "temperature", "0.22 GeV", &error));
    check(onium_settings_set(settings, "measure", "lifetime", &error));
    check(onium_settings_set_number(settings, "duration", 200, &error));
    print_statics(settings);
    print_lifetime(settings);
    follow_own_pair(settings);
    onium_settings_free(settings);
    return EXIT_SUCCESS;
}
