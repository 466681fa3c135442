"""J/ψ and Υ at 600 MeV (Sect. 5.3)."""

from collections.abc import Mapping

from validation.common.figure import Panel
from validation.published.lab import STATE_NAMES, Lab, Run
from validation.published.numerics import inverse
from validation.published.plasma import debye_radius
from validation.published.rate_law import DISSOCIATION, draw_fit, fraction
from validation.published.readings import COARSE_STEP, FINER_STEPS, PRIMARY
from validation.published.verdict import CLAIMS

TEMPERATURE = 600


def note_lifetime(lab: Lab, item: str, state: str) -> Run:
    """Returns the run of the primary reading."""
    variants: dict[str, Mapping[str, object]] = {
        PRIMARY: {},
        "coarse-step": COARSE_STEP,
        "debye-radius": {"bound_radius": round(debye_radius(TEMPERATURE), 3)},
        "finer-steps": {**FINER_STEPS, "events": 1024},
    }
    runs = {reading: lab.run("survival", state=state, temperature=TEMPERATURE, duration=20, **flags)
            for reading, flags in variants.items()}
    for reading, run in runs.items():
        lab.note(item, inverse(run.fit[DISSOCIATION]), reading)
    alone = lab.run("lifetime", state=state, temperature=TEMPERATURE)
    lab.note(item, alone.summary["lifetime_fm"], "first-passage")
    return runs[PRIMARY]


def study(lab: Lab) -> None:
    panel = Panel("t (fm)", "bound fraction", "10 pairs at 600 MeV", x_range=(0, 8),
                  y_range=(0, 1.05))
    for state in ("jpsi", "upsilon"):
        item = f"text/lifetime_{state}_600"
        run = note_lifetime(lab, item, state)
        draw_fit(panel, run, STATE_NAMES[state])
        times = run.series["t_fm"][5::5]
        published = fraction(times, 1 / CLAIMS[item].marker().value, 0, run.fit["t0_fm"].value)
        panel.points(times, published, None, same_colour=True, hollow=True)
    lab.figure("hot", "Survival at 600 MeV. Dashed: the fitted rate equation. Squares: decay with "
               "the published lifetime after our t₀.", panel)
