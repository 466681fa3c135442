"""Recombination times: against T and N, and their distribution (Sect. 5.3)."""

import math
from collections.abc import Mapping

from validation.common.figure import BLACK, Panel
from validation.common.program import Estimate
from validation.published.lab import Lab, Run, draw_estimates, draw_published
from validation.published.numerics import derived
from validation.published.plasma import PAIRS, debye_radius
from validation.published.readings import COARSE_STEP, FINER_STEPS, LONE_PAIR, PRIMARY
from validation.published.studies.equilibrium import TEMPERATURES

QUOTED = (160, 280)
TIME = "recombination_time_fm"
LOOK_TIME = 0.04  # fm: the program looks at partners this often, and calibrates on that grid

# The readings that differ only in which intervals of one run they count.
ESTIMATORS = {PRIMARY: TIME, "new-partner": "new_partner_time_fm",
              "completed-1000-fm": "recombination_time_naive_fm"}

# Fewer pairs need longer runs.
SIZES: dict[int, dict[str, object]] = {
    2: {"pairs": 2, "duration": 5000},
    10: {},
    50: {"pairs": 50, "duration": 200, "events": 128},
}


def equilibrium(lab: Lab, temperature: int, **flags: object) -> Run:
    return lab.run("equilibrium", temperature=temperature, **flags)


def note_time(lab: Lab, temperature: int) -> None:
    item, run = f"text/t_rec_{temperature}", equilibrium(lab, temperature)
    for reading, name in ESTIMATORS.items():
        lab.note(item, run.summary[name], reading)
    short = equilibrium(lab, temperature, duration=300, events=512)
    lab.note(item, short.summary["recombination_time_naive_fm"], "completed-300-fm")
    variants: dict[str, Mapping[str, object]] = {
        "coarse-step": COARSE_STEP,
        "debye-radius": {"bound_radius": round(debye_radius(temperature), 3)},
        "longer-run": {"duration": 4000},
        "longer-filter": {"encounter_time": 2.5},
        "finer-steps": FINER_STEPS,
    }
    for reading, flags in variants.items():
        lab.note(item, equilibrium(lab, temperature, **flags, events=128).summary[TIME], reading)
    lab.note(f"check/encounter_time_fm_{temperature}",
             Estimate(run.summary["encounter_time_fm"].value, LOOK_TIME / 2))
    for name in ("same_partner_fraction", "censored_fraction"):
        lab.note(f"check/{name}_{temperature}", run.summary[name])


def exponent(few: Estimate, many: Estimate) -> Estimate:
    return derived(lambda a, b: math.log(b / a) / math.log(max(SIZES) / min(SIZES)), few, many)


def size_panel(lab: Lab) -> Panel:
    panel = Panel("pairs N", "t_rec (fm)", x_range=(1, 100), log_x=True, log_y=True)
    for temperature in QUOTED:
        runs = [equilibrium(lab, temperature, **flags) for flags in SIZES.values()]
        for reading in (PRIMARY, "new-partner"):
            times = [run.summary[ESTIMATORS[reading]] for run in runs]
            lab.note(f"text/t_rec_exponent_{temperature}", exponent(times[0], times[-1]), reading)
            other = reading != PRIMARY
            draw_estimates(panel, list(SIZES), times, "" if other else f"{temperature} MeV",
                           dashed=other, same_colour=other)
    draw_published(panel, (PAIRS, PAIRS), (f"text/t_rec_{t}" for t in QUOTED))
    panel.line((2, 50), (100, 4), "∝ 1/N", colour=BLACK)
    return panel


def time_panel(lab: Lab) -> Panel:
    panel = Panel("T (MeV)", "t_rec (fm)", x_range=(150, 290), y_range=(0, None), key="top left")
    labels = ("all intervals", "new partners only", "cut-off intervals left out")
    for label, name in zip(labels, ESTIMATORS.values()):
        draw_estimates(panel, TEMPERATURES,
                       (equilibrium(lab, t).summary[name] for t in TEMPERATURES), label)
    draw_published(panel, QUOTED, (f"text/t_rec_{t}" for t in QUOTED))
    return panel


def distribution_panel(lab: Lab) -> Panel:
    panel = Panel("recombination time (fm)", "probability density (1/fm)", x_range=(0, 400),
                  y_range=(1e-4, 0.1), log_y=True)
    for temperature in (160, 220, 280):
        rows = equilibrium(lab, temperature).table("recombination")
        panel.band(rows["t_fm"], rows["density_per_fm"], rows["density_per_fm_err"],
                   f"{temperature} MeV")
    return panel


def study(lab: Lab) -> None:
    for temperature in QUOTED:
        note_time(lab, temperature)
        for reading, flags in LONE_PAIR.items():
            run = equilibrium(lab, temperature, **flags, events=2048)
            lab.note(f"check/lone_pair_t_rec_fm_{temperature}", run.summary[TIME], reading)
    lab.figure("recombination", "Recombination times of ten pairs, their distribution over the "
               "intervals that end within 1000 fm, and the dependence on the number of pairs "
               "(dashed: new partners only).",
               time_panel(lab), distribution_panel(lab), size_panel(lab))
