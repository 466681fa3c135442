#include "audit/audit.h"

#include "audit/groups.h"
#include "audit/master_equation.h"
#include "langevin/model/plan.h"
#include "quantum/accuracy/refinement.h"
#include "quantum/levels/potential.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* In the order in which the derivation makes the approximations. */
static const struct {
    audit_group *add_rows;
    enum audit_cost cost;
    const char *assumption;
} GROUPS[] = {
    {audit_ordering, AUDIT_CHEAP, ASSUMES_ORDERING},
    {audit_full_drag, AUDIT_DEAR, ASSUMES_LOW_FREQUENCY},
    {audit_low_frequency, AUDIT_CHEAP, ASSUMES_LOW_FREQUENCY},
    {audit_velocity, AUDIT_CHEAP, ASSUMES_SLOW_QUARKS},
    {audit_small_y, AUDIT_CHEAP, "classical motion"},
    {audit_classical_motion, AUDIT_CHEAP, "classical motion"},
    {audit_quantum_levels, AUDIT_DEAR, "classical motion"},
    {audit_cutoff, AUDIT_CHEAP, ASSUMES_HARMLESS_CUTOFF},
    {audit_box, AUDIT_CHEAP, "a large box"},
    {audit_box_edge, AUDIT_DEAR, "a large box"},
    {audit_time_step, AUDIT_CHEAP, "a short time step"},
    {audit_colour, AUDIT_CHEAP, ASSUMES_ABELIAN},
};

/* One method's rows at one temperature. */
struct auditor {
    onium_status (*add_rows)(struct audit *audit, const void *plan, double temperature,
                             enum audit_cost most, onium_error *error);
    const void *plan;
    enum audit_cost most;
};

enum { TEMPERATURES = 5 };

/* Evenly spaced in ln T, from the coldest to the hottest. */
static double audited_temperature(const struct history *history, const int index) {
    return index == TEMPERATURES - 1 ? history->hottest
                                     : history->coldest * pow(history->hottest / history->coldest,
                                                              index / (TEMPERATURES - 1.0));
}

static onium_status langevin_rows(struct audit *audit, const void *langevin_plan,
                                  const double temperature, const enum audit_cost most,
                                  onium_error *error) {
    const struct plan *const plan = langevin_plan;
    struct subject subject = subject_at(&plan->given, temperature, plan->dynamics.dt);
    subject.crowding = plan->crowding;
    for (size_t i = 0; i < sizeof GROUPS / sizeof *GROUPS; i++) {
        audit->assumption = GROUPS[i].assumption;
        if (GROUPS[i].cost <= most)
            TRY(GROUPS[i].add_rows(&subject, audit, error));
    }
    return ONIUM_OK;
}

static onium_status lindblad_rows(struct audit *audit, const void *given, const double temperature,
                                  const enum audit_cost most, onium_error *error) {
    return audit_master_equation(audit, given, temperature, most, error);
}

static onium_status measure(struct audit *audit, const struct auditor auditor,
                            const double temperature, onium_error *error) {
    audit->count = 0;
    TRY(auditor.add_rows(audit, auditor.plan, temperature, auditor.most, error));
    for (size_t i = 0; i < audit->count; i++)
        audit->row[i].temperature = temperature;
    return ONIUM_OK;
}

/* The step that a run would take or, if it would refuse, the one that the settings ask for. */
static onium_status find_step(struct plan *plan, const struct langevin_parameters *given,
                              struct notes *notes, onium_error *error) {
    onium_error refusal;
    const onium_status status = plan_init(plan, given, NULL, &refusal);
    if (status != ONIUM_OK)
        plan->dynamics.dt = given->integrator.dt;
    if (isnan(plan->dynamics.dt))
        return FAIL(error, status, "%s", refusal.message);
    if (status != ONIUM_OK)
        notes_add(notes, "a run would be refused: %s", refusal.message);
    return ONIUM_OK;
}

static void append(char *text, const size_t size, const char *separator, const char *item) {
    const size_t used = strlen(text);
    snprintf(text + used, size - used, "%s%s", used ? separator : "", item);
}

static void name_temperatures(struct audit *audit, const struct history *history,
                              struct notes *notes) {
    char list[NOTE_LENGTH] = "", item[32];
    for (int t = 0; t < TEMPERATURES; t++) {
        snprintf(item, sizeof item, "%.4g", audited_temperature(history, t));
        append(list, sizeof list, ", ", item);
    }
    notes_add(notes, "the temperature varies: each row is the worst of T = %s MeV", list);
    for (size_t i = 0; i < audit->count; i++) {
        snprintf(item, sizeof item, "(at T = %.4g MeV)", audit->row[i].temperature);
        append(audit->row[i].explanation, AUDIT_EXPLANATION_LENGTH, " ", item);
    }
}

static onium_status measure_worst(struct audit *audit, const struct auditor auditor,
                                  const struct history *history, struct notes *notes,
                                  onium_error *error) {
    TRY(measure(audit, auditor, history->coldest, error));
    if (history->hottest == history->coldest)
        return ONIUM_OK;
    for (int t = 1; t < TEMPERATURES; t++) {
        struct audit hotter;
        TRY(measure(&hotter, auditor, audited_temperature(history, t), error));
        for (size_t i = 0; i < audit->count; i++)
            if (audit_severity(&hotter.row[i]) > audit_severity(&audit->row[i]))
                audit->row[i] = hotter.row[i];
    }
    name_temperatures(audit, history, notes);
    return ONIUM_OK;
}

static onium_status langevin_up_to(struct audit *audit, const struct langevin_parameters *given,
                                   const enum audit_cost most, struct notes *notes,
                                   onium_error *error) {
    struct history history;
    struct plan plan;
    TRY(history_init(&history, &given->history, notes, error));
    TRY(find_step(&plan, given, notes, error));
    return measure_worst(audit, (struct auditor){langevin_rows, &plan, most}, &history, notes,
                         error);
}

static onium_status lindblad_up_to(struct audit *audit, const struct lindblad_parameters *given,
                                   const enum audit_cost most, struct notes *notes,
                                   onium_error *error) {
    struct history history;
    TRY(history_init(&history, &given->history, notes, error));
    TRY(model_covers(&given->model, history.coldest, history.hottest, error));
    return measure_worst(audit, (struct auditor){lindblad_rows, given, most}, &history, notes,
                         error);
}

onium_status audit_langevin(struct audit *audit, const struct langevin_parameters *given,
                            struct notes *notes, onium_error *error) {
    return langevin_up_to(audit, given, AUDIT_DEAR, notes, error);
}

onium_status audit_lindblad(struct audit *audit, const struct lindblad_parameters *given,
                            struct notes *notes, onium_error *error) {
    TRY(lindblad_up_to(audit, given, AUDIT_DEAR, notes, error));
    struct lindblad_plan plan;
    onium_error refusal;
    if (lindblad_plan_init(&plan, given, NULL, &refusal) != ONIUM_OK ||
        refinement_check_cost(&plan, &refusal) != ONIUM_OK)
        notes_add(notes, "a run would be refused: %s", refusal.message);
    return ONIUM_OK;
}

/* The rows of one assumption follow one another. */
static void mention(const struct audit *audit, struct notes *notes) {
    char earlier[NOTE_LENGTH] = "";
    const char *last = "";
    for (const struct audit_row *row = audit->row; row < audit->row + audit->count; row++) {
        if (audit_verdict(row) != VERDICT_VIOLATED || strcmp(row->assumption, last) == 0)
            continue;
        append(earlier, sizeof earlier, ", ", last);
        last = row->assumption;
    }
    if (*last)
        notes_add(notes,
                  "these settings violate the model's assumption%s of %s%s%s; onium audit says by "
                  "how much",
                  *earlier ? "s" : "", earlier, *earlier ? " and " : "", last);
}

void audit_mention_langevin(const struct langevin_parameters *given, struct notes *notes) {
    struct audit audit;
    if (langevin_up_to(&audit, given, AUDIT_CHEAP, NULL, NULL) == ONIUM_OK)
        mention(&audit, notes);
}

void audit_mention_lindblad(const struct lindblad_parameters *given, struct notes *notes) {
    struct audit audit;
    if (lindblad_up_to(&audit, given, AUDIT_CHEAP, NULL, NULL) == ONIUM_OK)
        mention(&audit, notes);
}
