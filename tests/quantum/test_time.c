/* The pieces that carry a state through time: exponentials, segments and interpolation. */
#include "quantum/evolution/segments.h"
#include "quantum/evolution/step_interpolation.h"
#include "quantum/evolution/wave_operator.h"
#include "tests/quantum/sphere.h"

/* (a, c; 0, b), whose exponential has the corner c (e^at - e^bt) / (a - b). */
Test(time, the_exponential_of_a_triangular_matrix_at_any_time) {
    const double complex a = CMPLX(-0.3, 7), b = CMPLX(-2, -40), c = CMPLX(5, 1);
    const double complex rate[] = {a, c, 0, b};
    struct pool pool = {0};
    struct exponential exponential;
    CHECK_OK(exponential_init(&exponential, rate, 2, 0.5, &pool, &error));
    for (int i = 0; i < 5; i++) {
        const double time = 0.317 * i;
        double complex vector[] = {0, 1}, marched[] = {0, 1}, scratch[4];
        exponential_apply(&exponential, time, vector, scratch);
        exponential_march(rate, 2, 100 * complex_norm(rate, 2), time, marched, scratch);
        const double complex corner = c * (cexp(a * time) - cexp(b * time)) / (a - b);
        CHECK_CLOSE(cabs(vector[0] - corner) + cabs(vector[1] - cexp(b * time)), 0, 1e-12);
        CHECK_CLOSE(cabs(marched[0] - corner), 0, 1e-7);
    }
    CHECK_FAILS(
        exponential_init(&exponential, (double complex[]){NAN, 0, 0, 1}, 2, 1, &pool, &error),
        ONIUM_NUMERICS, "not finite");
    pool_free(&pool);
}

Test(time, segments_tile_a_table_and_keep_its_integral_of_t_cubed) {
    double times[] = {2, 3, 4, 4.0001, 6}, temperatures[] = {200, 400, 400, 180, 250};
    const struct history_parameters given = {
        .freeze_out = NAN, .duration = NAN, .table = {5, times, temperatures}, .table_name = "T"};
    struct history history;
    CHECK_OK(history_init(&history, &given, NULL, &error));
    double expected = 0;
    for (size_t i = 1; i < 5; i++) {
        const double a = temperatures[i - 1], b = temperatures[i];
        expected += (times[i] - times[i - 1]) * (a + b) * (a * a + b * b) / 4;
    }
    struct pool pool = {0};
    struct segments segments;
    CHECK_OK(
        segments_init(&segments, &history, (struct time_resolution){0.4, 0.2, 2}, &pool, &error));
    double end = 0, integral = 0;
    for (const struct segment *s = segments.segment; s < segments.segment + segments.count; s++) {
        CHECK_CLOSE(s->start, end, 1e-14);
        cr_assert(s->length / (double)s->steps <= 0.1 * 400 / s->temperature);
        end += s->length;
        integral += s->length * pow(s->temperature, 3);
    }
    CHECK_CLOSE(end, 4, 1e-14);
    CHECK_RELATIVE(integral, expected, 1e-12);
    pool_free(&pool);
}

Test(time, values_between_uneven_steps_are_exact_for_a_quintic) {
    double times[] = {0, 0.2, 0.5, 0.5001, 0.6, 0.9, 1.1, 1.5, 1.7, 2}, values[10];
    for (size_t i = 0; i < 10; i++)
        values[i] = pow(times[i] - 0.7, 5);
    for (int i = 0; i <= 20; i++) {
        double value = 0;
        step_values_add(&(struct step_values){10, 1, times, values}, 0.1 * i, &value);
        CHECK_CLOSE(value, pow(0.1 * i - 0.7, 5), 1e-11);
    }
}

/* With Coulomb's potential both operators are written in the same levels. */
Test(time, the_interpolated_wave_operator_is_the_generators) {
    struct pair_model model = bottom_model(COLOUR_SU3, INTERACTION_HTL, FREQUENCY_FULL);
    model.potential = POTENTIAL_COULOMB;
    const struct basis basis = {{24, 2, 0}, 1.4, 1500, 3, {10, INFINITY}, 1e-4, false};
    struct sphere *const sphere = sphere_create(model, basis, 233);
    const struct wave_request request = {&model, &basis, &sphere->grid, 0, 200, 350, 8, 1};
    struct wave_operator wave;
    CHECK_OK(wave_operator_init(&wave, &request, &sphere->pool, &error));
    const size_t count = wave.levels.count;
    double complex *const drift = pool_take(&sphere->pool, count * count, sizeof *drift);
    wave_operator_at(&wave, 233, drift);
    for (size_t i = 0; i < count * count; i++)
        CHECK_CLOSE(cabs(drift[i] - sphere->generator.wave[0].drift[i]), 0, 1e-3);
    sphere_free(sphere);
}
