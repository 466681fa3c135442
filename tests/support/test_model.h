/* Models and batches for tests, from settings written as "temperature=200 pairs=10 box=4". */
#ifndef ONIUM_TESTS_TEST_MODEL_H
#define ONIUM_TESTS_TEST_MODEL_H

#include "langevin/dynamics/integrator.h"
#include "langevin/model/model.h"
#include "langevin/model/stages.h"
#include "tests/support/check.h"
#include "tests/support/settings_medium.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

struct test_model {
    struct study study;
    struct model model;
    struct conditions conditions; /* at t = 0 */
    struct notes notes;
};

static inline void test_settings(struct settings *settings, const char *assignments) {
    char key[64], value[256];
    int used = 0;
    settings_defaults(settings);
    for (; sscanf(assignments, " %63[^=]=%255s%n", key, value, &used) == 2; assignments += used)
        CHECK_OK(settings_set(settings, key, value, NULL, &error));
}

__attribute__((format(printf, 3, 0))) static inline void
test_study_load(struct study *study, struct notes *notes, const char *format, va_list arguments) {
    char assignments[512];
    struct settings settings;
    vsnprintf(assignments, sizeof assignments, format, arguments);
    test_settings(&settings, assignments);
    CHECK_OK(study_load(study, &settings, notes, &error));
}

static inline onium_status test_model_init(struct model *model, const struct study *study,
                                           struct notes *notes, onium_error *failure) {
    const struct langevin_parameters given = study_langevin(study);
    return model_init(model, &given, notes, failure);
}

/* The status of building the model, which is then thrown away. */
static inline onium_status test_model_status(const char *assignments, onium_error *failure) {
    struct settings settings;
    struct study study;
    struct model model;
    test_settings(&settings, assignments);
    CHECK_OK(study_load(&study, &settings, NULL, &error));
    const onium_status status = test_model_init(&model, &study, NULL, failure);
    if (status == ONIUM_OK)
        model_free(&model);
    study_free(&study);
    return status;
}

__attribute__((format(printf, 1, 2))) static inline struct test_model *
test_model_new(const char *format, ...) {
    struct test_model *const test = calloc(1, sizeof *test);
    cr_assert(test);
    va_list arguments;
    va_start(arguments, format);
    test_study_load(&test->study, &test->notes, format, arguments);
    va_end(arguments);
    CHECK_OK(test_model_init(&test->model, &test->study, &test->notes, &error));
    test->conditions = model_conditions(&test->model, 0);
    return test;
}

static inline void test_model_free(struct test_model *test) {
    model_free(&test->model);
    study_free(&test->study);
    free(test);
}

/* Gives events of any size solo batches, and those the precision of `force_precision = auto`. */
static inline void test_go_solo(struct test_model *test) {
    test->model.plan.dynamics.solo_from = 1;
    if (!test->model.stages->single)
        CHECK_OK(stages_add_single(test->model.stages, test->model.plan.dynamics.box, &error));
    test->conditions = model_conditions(&test->model, 0);
}

static inline size_t test_lanes(const struct test_model *test) {
    return batch_lanes(&test->model.plan.dynamics, plan_event_shape(&test->model.plan, 0));
}

/* A batch that holds the model's events from `first_event` on, one in each lane. */
static inline struct batch test_batch(const struct test_model *test, const uint64_t first_event) {
    const struct event_shape shape = plan_event_shape(&test->model.plan, first_event);
    struct batch batch;
    CHECK_OK(
        batch_init(&batch, &test->model.plan.dynamics, shape.quarks, shape.antiquarks, &error));
    struct particle *const particles = calloc(batch_particles(&batch), sizeof *particles);
    for (size_t lane = 0; lane < batch.lanes; lane++) {
        model_initial_event(&test->model, first_event + lane, particles);
        batch_load(&batch, lane, first_event + lane, particles);
    }
    free(particles);
    return batch;
}

#endif
