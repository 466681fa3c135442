#include "quantum/evolution/step_rule.h"

#include "base/units.h"
#include "quantum/levels/potential.h"
#include "quantum/operators/coupling.h"
#include "quantum/operators/scattering.h"

/* Before any refinement: a step's length times the change in it, in units of hbar. */
static const double LARGEST_CHANGE = 0.5;

/* Leaving the plasma ends a large level's decay, which is far faster than the typical one. */
static const double VACUUM_WEIGHT = 4;

/* Halving leaves steps between this and half of it, in units of their limit. */
static const double HALVING_SLACK = 1.4;

/* Enough for a solution's values to be interpolated between its steps. */
enum { FEWEST_STEPS = 6 };

enum { NODE_REFINEMENTS = 4, RADII = 4, MOST_HALVINGS = 24, ESTIMATED_PIECES = 16 };

static double typical_square(const struct lindblad_plan *plan) {
    const double size = fmax(2 * plan->counted_radius, plan->source_extent / 2);
    return pow(fmax(size, plan->returning_size) / HBAR_C, 2);
}

static double typical_width(const struct lindblad_plan *plan, const double temperature) {
    const struct pair_model *const model = &plan->given.model;
    if (model->interaction == INTERACTION_DIPOLE)
        return coupling_kappa(model, temperature) * typical_square(plan);
    const struct scattering scattering = scattering_at(model, temperature);
    return scattering_rough_width(&scattering, HBAR_C * sqrt(typical_square(plan)));
}

/* The motion between jumps is exact at one temperature, so psi's steps need not resolve a width. */
static double limit_at(const struct lindblad_plan *plan, const enum part part,
                       const double temperature) {
    if (part == PART_JUMPED)
        return HBAR_C / (temperature + plan->source_energy / 2 + typical_width(plan, temperature));
    const bool varies = plan->history.coldest < plan->history.hottest;
    return varies ? 2 * HBAR_C / (temperature + plan->source_energy) : plan->history.duration;
}

static double longest_step(const struct lindblad_plan *plan, const enum part part,
                           const double refinement) {
    const double limit = limit_at(plan, part, plan->history.coldest);
    if (plan->survivals_only)
        return limit / refinement;
    const double duration = plan->history.duration, rounding = 1 - 1e-9;
    if (part == PART_JUMPED && plan->history.coldest == plan->history.hottest)
        return duration / ceil(fmax(duration / limit, FEWEST_STEPS) * refinement * rounding);
    if (part == PART_JUMPED)
        return duration / (fmax(ceil(duration / limit), FEWEST_STEPS) * refinement);
    const double interval = lindblad_row_time(plan, 1);
    return interval / (ceil(interval / limit * rounding) * refinement);
}

/* What stands for the operators at a temperature, in MeV. */
struct energies {
    double potential[RADII], width, shift;
};

static onium_status energies_at(struct energies *energies, const struct lindblad_plan *plan,
                                const double temperature, onium_error *error) {
    const struct pair_model *const model = &plan->given.model;
    double r[RADII];
    for (int i = 0; i < RADII; i++)
        r[i] = ldexp(plan->counted_radius, i - 1);
    energies->width = temperature == VACUUM ? 0 : typical_width(plan, temperature);
    energies->shift = coupling_gamma(model, temperature) * typical_square(plan) / 2;
    return singlet_potential(model, temperature, RADII, r, energies->potential, error);
}

static double change_between(const struct energies *a, const struct energies *b) {
    double potential = 0;
    for (int i = 0; i < RADII; i++)
        potential = fmax(potential, fabs(a->potential[i] - b->potential[i]));
    return potential + fabs(a->width - b->width) + fabs(a->shift - b->shift);
}

onium_status step_rule_init(struct step_rule *rule, const struct lindblad_plan *plan,
                            const enum part part, const double refinement, struct pool *pool,
                            onium_error *error) {
    *rule =
        (struct step_rule){.longest = longest_step(plan, part, refinement),
                           .largest_change = LARGEST_CHANGE * HBAR_C / (refinement * refinement)};
    TRY(temperature_nodes_init(&rule->nodes, plan, NODE_REFINEMENTS, pool, error));
    const size_t count = rule->nodes.count;
    rule->limit = pool_reals(pool, count);
    rule->change = pool_reals(pool, count);
    TRY(pool_status(pool, error));
    struct energies before, now;
    TRY(energies_at(&before, plan, plan->survivals_only ? VACUUM : plan->history.coldest, error));
    double shortest = rule->longest;
    for (size_t i = 0; i < count; i++, before = now) {
        const double temperature = rule->nodes.temperature[i];
        TRY(energies_at(&now, plan, temperature, error));
        rule->limit[i] = HALVING_SLACK * limit_at(plan, part, temperature) / refinement;
        rule->change[i] = i > 0 ? rule->change[i - 1] + change_between(&before, &now)
                                : VACUUM_WEIGHT * change_between(&before, &now);
        shortest = fmin(fmin(shortest, rule->limit[i]), rule->largest_change / rule->change[i]);
    }
    rule->most_halvings = (size_t)fmin(ceil(log2(rule->longest / shortest)), MOST_HALVINGS);
    return ONIUM_OK;
}

static double value_at(const struct step_rule *rule, const double *values,
                       const double temperature) {
    const size_t i = temperature_nodes_below(&rule->nodes, temperature);
    const double *const node = rule->nodes.temperature + i;
    return values[i] + (values[i + 1] - values[i]) * (temperature - node[0]) / (node[1] - node[0]);
}

double step_rule_longest_at(const struct step_rule *rule, const double temperature) {
    return rule->nodes.count == 1 ? rule->longest : value_at(rule, rule->limit, temperature);
}

bool step_rule_allows(const struct step_rule *rule, const double length,
                      const struct step_span span) {
    if (span.coldest > span.hottest || rule->nodes.count == 1)
        return true;
    const double change = value_at(rule, rule->change, span.hottest) -
                          (span.vacuum ? 0 : value_at(rule, rule->change, span.coldest));
    return length <= step_rule_longest_at(rule, span.hottest) &&
           length * change <= rule->largest_change;
}

double step_rule_estimate(const struct lindblad_plan *plan, const enum part part,
                          const double refinement) {
    const double longest = longest_step(plan, part, refinement);
    const double piece = plan->history.duration / ESTIMATED_PIECES;
    double steps = 0;
    for (int i = 0; i < ESTIMATED_PIECES; i++) {
        const double temperature = history_temperature(&plan->history, (i + 0.5) * piece);
        steps += piece / fmin(longest, limit_at(plan, part, temperature) / refinement);
    }
    return steps;
}
