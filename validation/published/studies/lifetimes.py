"""Feed-down and lifetimes of one pair: Tables 1 and 2 (Sect. 5.2)."""

import math

from validation.common.figure import BLACK, Panel
from validation.common.program import Estimate
from validation.published.lab import STATE_NAMES, Lab, Run, draw_estimates, draw_published
from validation.published.numerics import scaled
from validation.published.readings import COARSE_STEP, PRIMARY
from validation.published.verdict import CLAIMS

STATES = ("jpsi", "chic", "psi2s")
TEMPERATURES = (160, 190, 220, 280)
SHORT_RUN = 10  # fm: the paper's lifetime of the plasma

VARIANTS: dict[str, dict[str, object]] = {
    PRIMARY: {},
    "printed-scheme": {"scheme": "printed"},
    "coarse-step": {"scheme": "printed", **COARSE_STEP},
    "finer-steps": {"dt": 0.01},
}


def lifetime_of_dissolved(run: Run) -> Estimate:
    """The program counts a survivor with the length of the run. This takes the survivors out of
    the first two moments again."""
    mean, error = run.summary["lifetime_lower_bound_fm"]
    outlived = run.summary["outlived_fraction"].value
    pairs = run.events * (1 - run.summary["feed_down"].value)
    square = (pairs - 1) * error ** 2 + mean ** 2
    first = (mean - outlived * SHORT_RUN) / (1 - outlived)
    second = (square - outlived * SHORT_RUN ** 2) / (1 - outlived)
    return Estimate(first, math.sqrt((second - first ** 2) / (pairs * (1 - outlived))))


def note_cell(lab: Lab, state: str, temperature: int) -> None:
    def note(reading: str, run: Run, lifetime: Estimate) -> None:
        cell = f"{state}_{temperature}"
        lab.note(f"table2/{cell}", lifetime, reading)
        if f"table1/{cell}" in CLAIMS:
            lab.note(f"table1/{cell}", scaled(run.summary["feed_down"], 100), reading)

    flags = {"state": state, "temperature": temperature}
    runs = {reading: lab.run("lifetime", **flags, **more) for reading, more in VARIANTS.items()}
    if temperature > 160 and (in_place := lab.run_in_place("lifetime", **flags)):
        runs["prepared-in-place"] = in_place
    for reading, run in runs.items():
        note(reading, run, run.summary["lifetime_fm"])
    short = lab.run("lifetime", **flags, duration=SHORT_RUN)
    note("10-fm-capped", short, short.summary["lifetime_lower_bound_fm"])
    note("10-fm-dissolved", short, lifetime_of_dissolved(short))


def draw_row(panel: Panel, lab: Lab, table: str, state: str) -> None:
    items = {t: f"{table}/{state}_{t}" for t in TEMPERATURES if f"{table}/{state}_{t}" in CLAIMS}
    draw_estimates(panel, list(items), (lab.values[item][PRIMARY] for item in items.values()),
                   STATE_NAMES[state])
    in_place = {t: lab.values[item].get(PRIMARY if t == 160 else "prepared-in-place")
                for t, item in items.items()}
    possible = {t: estimate for t, estimate in in_place.items() if estimate}
    draw_estimates(panel, list(possible), possible.values(), "", dashed=True, same_colour=True)
    draw_published(panel, list(items), items.values(), "", colour="")


def study(lab: Lab) -> None:
    for state in STATES:
        for temperature in TEMPERATURES:
            note_cell(lab, state, temperature)

    span = (150, 290)
    ground = Panel("T (MeV)", "lifetime (fm)", "Table 2; the first two squares are lower bounds",
                   x_range=span, y_range=(0, 30))
    feed = Panel("T (MeV)", "feed-down to J/ψ (%)", "Feed-down (Table 1)", x_range=span,
                 y_range=(0, 50))
    excited = Panel("T (MeV)", "lifetime (fm)", "Lifetimes (Table 2)", x_range=span,
                    y_range=(0, 2.4))
    draw_row(ground, lab, "table2", "jpsi")
    for state in ("chic", "psi2s"):
        draw_row(feed, lab, "table1", state)
        draw_row(excited, lab, "table2", state)
    for panel in (ground, feed):
        panel.line(math.nan, math.nan, "prepared in place", colour=BLACK, dashed=True)
        panel.points(math.nan, math.nan, None, "published", colour=BLACK, hollow=True)
    lab.figure("lifetimes", "Feed-down and lifetimes. Solid lines are for states prepared at "
               "160 MeV.", feed, excited, ground)
