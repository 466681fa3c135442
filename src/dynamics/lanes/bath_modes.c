/* bath = modes: friction without a matrix (docs/dynamics.md).
 *
 * Gamma is 6 gamma times the mean of u u^T over plasma modes, with u_i = q_i k^ cos(k.r_i + theta).
 * Each of P modes takes the share b = 6 gamma dt / P, and along the unit vector of u
 *
 *     p <- (1 - a) p + sqrt(M T a (2 - a)) xi,    a = b |u|^2,
 *
 * which keeps the Maxwell distribution exactly. One drawn wave gives two modes, its cosine and its
 * sine, since they share most of the work. */
#include "dynamics/lanes/kernels.h"
#include "dynamics/lanes/mode_draw.h"

/* With c_i and s_i the wave's cosine and sine at particle i, times its charge. */
struct overlaps {
    real_v cp, sp; /* sums of c_i k.p_i and s_i k.p_i */
    real_v cc, cs, ss;
};

LANE_INLINE struct overlaps project(const struct batch *batch, const struct wave *wave) {
    const triple *const position = (const triple *)batch->position;
    const triple *const momentum = (const triple *)batch->momentum;
    struct phasor *const at = (struct phasor *)batch->scratch;
    const size_t quarks = batch->quarks, particles = batch_particles(batch);
    const triple k = wave->vector;
    struct overlaps total = {0};
    real_v phase = wave->phase;
    for (size_t i = 0; i < particles; i++) {
        if (i == quarks)
            phase += 0.5; /* half a turn is the antiquarks' charge */
        const triple r = position[i];
        const struct phasor u = phasor_quick(phase + k.x * r.x + k.y * r.y + k.z * r.z);
        const real_v along = dot(k, momentum[i]);
        at[i] = u;
        total.cp += u.cosine * along;
        total.sp += u.sine * along;
        total.cc += u.cosine * u.cosine;
        total.cs += u.cosine * u.sine;
        total.ss += u.sine * u.sine;
    }
    return total;
}

LANE_INLINE void apply_wave(struct batch *batch, const struct wave *wave, const double share,
                            const double thermal_variance) {
    const triple k = wave->vector;
    /* A draw rounded to k = 0 has no direction, and does nothing. */
    const real_v k2 = at_least(dot(k, k), splat(1e-200));
    const real_v drag = share / k2, noise_variance = thermal_variance * drag;
    const struct overlaps o = project(batch, wave);

    const real_v cosine_kick =
        square_root(noise_variance * (2 - share * o.cc)) * wave->normal[0] - drag * o.cp;
    const real_v sp_after_cosine = o.sp + cosine_kick * k2 * o.cs;
    const real_v sine_kick =
        square_root(noise_variance * (2 - share * o.ss)) * wave->normal[1] - drag * sp_after_cosine;

    triple *const momentum = (triple *)batch->momentum;
    const struct phasor *const at = (const struct phasor *)batch->scratch;
    const size_t particles = batch_particles(batch);
    for (size_t i = 0; i < particles; i++)
        momentum[i] =
            sum(momentum[i], scaled(cosine_kick * at[i].cosine + sine_kick * at[i].sine, k));
}

bool LANE_NAME(bath_modes)(struct batch *batch, const struct conditions *conditions,
                           const uint64_t step) {
    enum { WAVES_AT_ONCE = 8 };
    const struct dynamics *const dynamics = batch->dynamics;
    const double total_share = 6 * conditions->gamma * conditions->modes->strength * dynamics->dt;
    /* |u|^2 is half the number of particles on average and all of it at most, so no draw has an a
     * above twice mode_damping. */
    const double modes = total_share * (double)batch_particles(batch) / 2 / dynamics->mode_damping;
    const size_t waves = (size_t)ceil(modes / 2);
    const double share = total_share / (double)(2 * waves);

    LANE_NAME(kick)(batch, dynamics->dt / 2);
    for (size_t first = 0; first < waves; first += WAVES_AT_ONCE) {
        struct wave drawn[WAVES_AT_ONCE];
        const size_t count = waves - first < WAVES_AT_ONCE ? waves - first : WAVES_AT_ONCE;
        for (size_t w = 0; w < count; w++)
            draw_wave(batch, conditions->modes, step, first + w, &drawn[w]);
        for (size_t w = 0; w < count; w++)
            apply_wave(batch, &drawn[w], share, dynamics->mass * conditions->temperature);
    }
    LANE_NAME(kick)(batch, dynamics->dt / 2);
    return true;
}
