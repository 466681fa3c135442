#include "collision/raa_estimate.h"

#include <math.h>

/* Path sums, reduced to one linear combination of the survivals. */
struct moments {
    double paths, cosine, value, value_cosine;
};

/* Of the cell's two terms, and of all corrected paths, which stand in for a cell that has none. */
enum { CORRECTED_ANYWHERE = TERMS, TOTALS };

static void add_moments(struct moments *total, const struct path_sums *sums,
                        const double weight[SURVIVALS], const double sign) {
    total->paths += sign * sums->paths;
    total->cosine += sign * sums->cosine;
    for (size_t name = 0; name < SURVIVALS; name++) {
        total->value += sign * weight[name] * sums->survival[name];
        total->value_cosine += sign * weight[name] * sums->survival_cosine[name];
    }
}

static void add_sample(struct moments total[TOTALS], const struct sample *sample,
                       const struct raa_question *question, const double sign) {
    for (enum term term = 0; term < TERMS; term++)
        add_moments(&total[term], &sample->cell[question->cell][term], question->weight, sign);
    add_moments(&total[CORRECTED_ANYWHERE], &sample->cell[CELL_ALL][TERM_CORRECTION],
                question->weight, sign);
}

static double mean_of(const struct moments *sums) {
    return sums->paths > 0 ? sums->value / sums->paths : 0;
}

/* The true mean of cos 2 phi is 0, so taking out the sampled one leaves less noise and no bias. */
static double covariance_of(const struct moments *sums) {
    return sums->paths > 1 ? (sums->value_cosine - mean_of(sums) * sums->cosine) / (sums->paths - 1)
                           : 0;
}

static double statistic(const struct moments total[TOTALS], const bool elliptic) {
    if (total[TERM_PREDICTED].paths == 0)
        return NAN;
    const struct moments *const correction =
        &total[total[TERM_CORRECTION].paths > 0 ? TERM_CORRECTION : CORRECTED_ANYWHERE];
    const double mean = mean_of(&total[TERM_PREDICTED]) + mean_of(correction);
    return elliptic
               ? (covariance_of(&total[TERM_PREDICTED]) + covariance_of(&total[TERM_CORRECTION])) /
                     mean
               : mean;
}

static const struct sample *sample_at(const struct raa_state *state, const size_t medium,
                                      const size_t index) {
    return raa_sample(state, index * state->media + medium);
}

static double combined(const struct raa_question *question, const double errors[SURVIVALS]) {
    double sum = 0;
    for (size_t name = 0; name < SURVIVALS; name++)
        sum += question->weight[name] * errors[name];
    return fabs(sum);
}

struct raa_answer raa_answer(const struct raa_state *state, const struct raa_question *question) {
    struct moments total[TOTALS] = {0};
    for (size_t s = 0; s < state->samples; s++)
        add_sample(total, sample_at(state, question->medium, s), question, 1);
    const double value = statistic(total, question->elliptic);
    double count = 0, shift = 0, squares = 0;
    for (size_t s = 0; s < state->samples; s++) {
        const struct sample *const sample = sample_at(state, question->medium, s);
        if (!sample_is_done(sample))
            continue;
        struct moments others[TOTALS] = {total[0], total[1], total[2]};
        add_sample(others, sample, question, -1);
        const double change = statistic(others, question->elliptic) - value;
        count++;
        shift += change;
        squares += change * change;
    }
    const double scale = question->elliptic ? fabs(value / statistic(total, false)) : 1;
    const double(*const numerical)[SURVIVALS] = state->accuracy.numerical[question->medium];
    const struct fireball_error fireball =
        fireball_error_of(&state->replicas[question->medium], question->weight);
    return (struct raa_answer){
        value,
        count > 1 ? sqrt(fabs(squares - shift * shift / count) * (1 - 1 / count)) : NAN,
        scale * (combined(question, numerical[0]) + combined(question, numerical[1])),
        scale * combined(question, state->accuracy.from_table[question->medium]),
        {scale * fireball.grid, scale * fireball.events}};
}

struct estimate raa_estimate(const struct raa_state *state, const struct raa_question *question) {
    const struct raa_answer answer = raa_answer(state, question);
    return (struct estimate){answer.value,
                             hypot(hypot(answer.sampling, answer.solver + answer.table),
                                   hypot(answer.fireball.grid, answer.fireball.events))};
}

double raa_mean_momentum(const struct raa_state *state, const size_t medium, const size_t cell) {
    double sum = 0, paths = 0;
    for (size_t s = 0; s < state->samples; s++) {
        sum += sample_at(state, medium, s)->cell[cell][TERM_PREDICTED].momentum;
        paths += sample_at(state, medium, s)->cell[cell][TERM_PREDICTED].paths;
    }
    return paths > 0 ? sum / paths : NAN;
}

double raa_scatter(const struct raa_state *state, const struct raa_question *question) {
    struct moments all = {0};
    double squares = 0;
    for (size_t s = 0; s < state->samples; s++) {
        const struct sample *const sample = sample_at(state, question->medium, s);
        add_moments(&all, &sample->cell[CELL_ALL][TERM_PREDICTED], question->weight, 1);
        for (size_t a = 0; a < SURVIVALS; a++)
            for (size_t b = 0; b < SURVIVALS; b++)
                squares += question->weight[a] * sample->products[a][b] * question->weight[b];
    }
    return all.paths > 0 ? sqrt(fmax(squares / all.paths - pow(mean_of(&all), 2), 0)) : NAN;
}
