/* The whole interface from several threads at once gives what it gives from one. */
#include "tests/api/given.h"

#include <pthread.h>

enum { THREADS = 4 };

struct task {
    onium_settings *settings;
    const onium_stepper *stepper; /* shared */
    uint64_t event;
    struct scratch_file file;
    double kernel, energy, x[12], p[12];
    bool done;
    onium_error error;
};

static void *perform(void *argument) {
    struct task *task = argument;
    onium_error *error = &task->error;
    onium_result *made = NULL, *opened = NULL;
    task->done =
        !onium_kernel(task->settings, "g2W_MeV", 1, &(double){0.4}, &task->kernel, error) &&
        !onium_stepper_advance(task->stepper, task->event, 0, 200, task->x, task->p, NULL, NULL,
                               error) &&
        !onium_run(task->settings, NULL, NULL, &made, error) &&
        !onium_result_save(made, task->file.path, true, error) &&
        !onium_result_open(task->file.path, &opened, error) &&
        !onium_result_summary(opened, "average_energy_per_quark_MeV", &task->energy, NULL, error);
    onium_result_free(made);
    onium_result_free(opened);
    return NULL;
}

static struct task new_task(const onium_stepper *stepper, const size_t number) {
    struct task task = {.settings = GIVEN("pairs", "2", "box", "4", "events", "32", "duration", "2",
                                          "threads", "2"),
                        .stepper = stepper,
                        .event = number,
                        .file = scratch_file(""),
                        .x = {0.1, 0, 0, 0, 0.3, 0, 0, 0, 0, 0, 0.3, 0.1}};
    CHECK_OK(onium_settings_set_number(task.settings, "temperature", 160 + 10.0 * number, &error));
    return task;
}

static void finish(const struct task *task) {
    remove(task->file.path);
    onium_settings_free(task->settings);
    cr_assert(task->done, "%s", task->error.message);
}

Test(api, threads_do_not_disturb_one_another) {
    onium_settings *settings = GIVEN("box", "4", "bath", "exact");
    onium_stepper *stepper;
    CHECK_OK(onium_stepper_create(settings, 2, 2, &stepper, &error));
    struct task together[THREADS];
    pthread_t thread[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        together[i] = new_task(stepper, i);
    for (size_t i = 0; i < THREADS; i++)
        cr_assert(pthread_create(&thread[i], NULL, perform, &together[i]) == 0);
    for (size_t i = 0; i < THREADS; i++)
        cr_assert(pthread_join(thread[i], NULL) == 0);

    for (size_t i = 0; i < THREADS; i++) {
        struct task alone = new_task(stepper, i);
        perform(&alone);
        finish(&alone);
        finish(&together[i]);
        CHECK_CLOSE(together[i].kernel, alone.kernel, 0);
        CHECK_CLOSE(together[i].energy, alone.energy, 0);
        CHECK_CLOSE(together[i].p[11], alone.p[11], 0);
    }
    onium_stepper_free(stepper);
    onium_settings_free(settings);
}
