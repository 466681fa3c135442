"""Survival in a box and the rate equation: Table 3, the delays and detailed balance (Sect. 5.3)."""

import math

import numpy as np

from validation.common.figure import BLACK, Panel
from validation.common.program import Estimate
from validation.published.lab import Lab, Run, draw_series
from validation.published.numerics import derived, exact, inverse, ratio, scaled
from validation.published.plasma import PAIRS, debye_radius, gibbs_constant
from validation.published.rate_law import DISSOCIATION, RECOMBINATION, draw_fit, fraction, onset
from validation.published.readings import COARSE_STEP, FINER_STEPS, LONE_PAIR, PRIMARY
from validation.published.verdict import CLAIMS

TEMPERATURES = (160, 190, 220)
SIZES: dict[int, dict[str, object]] = {
    2: {"pairs": 2, "events": 4096},
    10: {},
    50: {"pairs": 50, "duration": 50, "samples": 100, "events": 128},
}
SHORT = {"duration": 20, "samples": 100}


def survival(lab: Lab, temperature: int, **flags: object) -> Run:
    return lab.run("survival", temperature=temperature, **flags)


def published_rates(temperature: int) -> tuple[float, float]:
    cells = [CLAIMS[f"table3/inverse_lambda_{rate}_{temperature}"] for rate in "DR"]
    return 1 / cells[0].marker().value, 1 / cells[1].marker().value


def note_rates(lab: Lab, temperature: int) -> None:
    runs = {
        PRIMARY: survival(lab, temperature),
        "20-fm-fit": survival(lab, temperature, **SHORT),
        "debye-radius": survival(lab, temperature, events=1024,
                                 bound_radius=round(debye_radius(temperature), 3)),
        "coarse-step": survival(lab, temperature, **COARSE_STEP),
        "finer-steps": survival(lab, temperature, **FINER_STEPS, events=1024),
    }
    if temperature > 160 and (
            in_place := lab.run_in_place("survival", temperature=temperature, events=1024)):
        runs["prepared-in-place"] = in_place
    for reading, run in runs.items():
        lab.note(f"table3/inverse_lambda_D_{temperature}", inverse(run.fit[DISSOCIATION]), reading)
        lab.note(f"table3/inverse_lambda_R_{temperature}", inverse(run.fit[RECOMBINATION]), reading)
        lab.note(f"text/t0_charm_{temperature}", run.fit["t0_fm"], reading)
    lab.note(f"text/t0_charm_{temperature}", onset(runs["20-fm-fit"]), "first-percent")
    times = lab.run("equilibrium", temperature=temperature).summary
    for reading, name in (("rate-from-t_rec", "recombination_time_fm"),
                          ("new-partner", "new_partner_time_fm")):
        lab.note(f"table3/inverse_lambda_R_{temperature}", scaled(times[name], PAIRS), reading)
    for reading, flags in LONE_PAIR.items():
        lab.note(f"check/lone_pair_inverse_lambda_D_fm_{temperature}",
                 inverse(survival(lab, temperature, **flags, events=8192).fit[DISSOCIATION]),
                 reading)


def balance(lab: Lab, temperature: int) -> dict[str, Estimate]:
    """λ_R/λ_D by each route. The fit's error ignores that its two rates are correlated."""
    def stationary(bound: float) -> float:
        return bound / (PAIRS * (1 - bound) ** 2)

    fit = survival(lab, temperature).fit
    averages = lab.run("equilibrium", temperature=temperature).summary
    dissociation, recombination = published_rates(temperature)
    return {"gibbs": exact(gibbs_constant(temperature)),
            "equilibrium": derived(stationary, averages["average_bound_fraction"]),
            "fit": ratio(fit[RECOMBINATION], fit[DISSOCIATION]),
            "binding": exact(gibbs_constant(temperature, negative_energy=True)),
            "published": exact(recombination / dissociation)}


def balance_panel(lab: Lab) -> Panel:
    routes = [balance(lab, temperature) for temperature in TEMPERATURES]
    for temperature, estimates in zip(TEMPERATURES, routes):
        for route, estimate in estimates.items():
            lab.note(f"check/balance_{route}_{temperature}", estimate)
    panel = Panel("T (MeV)", "λ_R / λ_D", "Detailed balance", x_range=(150, 230), y_range=(0, 0.05))
    grid = range(160, 221, 10)
    panel.line(grid, [gibbs_constant(t) for t in grid], "Gibbs integral")
    fitted, errors = zip(*(each["fit"] for each in routes))
    panel.points(TEMPERATURES, fitted, errors, "our fit")
    panel.points(TEMPERATURES, [each["published"].value for each in routes], None, "published",
                 colour=BLACK, hollow=True)
    return panel


def survival_panel(title: str, end: float) -> Panel:
    return Panel("t (fm)", "bound fraction", title, x_range=(0, end), y_range=(0, 1.05))


def sizes_panel(lab: Lab, temperature: int) -> Panel:
    panel = survival_panel(f"J/ψ at {temperature} MeV", 50)
    for pairs, flags in SIZES.items():
        run = survival(lab, temperature, **flags)
        draw_series(panel, run, "bound_fraction", f"{pairs} pairs")
        row = np.argmin(abs(run.series["t_fm"] - 20))
        lab.note(f"check/bound_at_20_fm_{pairs}_pairs_{temperature}",
                 Estimate(run.series["bound_fraction"][row], run.series["bound_fraction_err"][row]))
    return panel


def bottom_panel(lab: Lab) -> Panel:
    # It takes this many events to get below the published error of λ_R; the quick form does not
    # try. The heavier quark oscillates more slowly, and allows a longer step.
    events = {"events": 49152} if lab.thinning == 1 else {}
    bottom = survival(lab, 160, state="upsilon", dt=0.036, **events)
    early = survival(lab, 160, state="upsilon", **SHORT)
    for reading, run in ((PRIMARY, bottom), ("20-fm-fit", early)):
        lab.note("text/t0_bottom", run.fit["t0_fm"], reading)
        lab.note("text/lambda_R_bottom_160", run.fit[RECOMBINATION], reading)
    lab.note("text/t0_bottom", onset(early), "first-percent")
    for temperature in (190, 220):
        run = survival(lab, temperature, state="upsilon", dt=0.036)
        lab.note("text/t0_bottom", run.fit["t0_fm"], f"bottom-at-{temperature}")
    lab.note("check/inverse_lambda_D_bottom_fm_160", inverse(bottom.fit[DISSOCIATION]))
    lab.note("check/balanced_lambda_R_bottom_per_fm_160",
             scaled(bottom.fit[DISSOCIATION], gibbs_constant(160)))

    panel = survival_panel("10 pairs at 160 MeV", 100)
    draw_series(panel, survival(lab, 160), "bound_fraction", "J/ψ")
    draw_series(panel, bottom, "bound_fraction", "Υ")
    delays = [CLAIMS[f"text/t0_{item}"].marker().value for item in ("charm_160", "bottom")]
    panel.points(delays, 1, None, "published delays", colour=BLACK, hollow=True)
    return panel


def fit_panel(lab: Lab) -> Panel:
    panel = survival_panel("10 J/ψ in a 4 fm box (Table 3)", 60)
    times = np.linspace(0, 60, 16)[1:]
    for temperature in TEMPERATURES:
        run = survival(lab, temperature)
        draw_fit(panel, run, f"{temperature} MeV")
        panel.points(times, fraction(times, *published_rates(temperature), delay=1), None,
                     same_colour=True, hollow=True)
    panel.line(math.nan, math.nan, "rate equation, fitted", colour=BLACK, dashed=True)
    panel.points(math.nan, math.nan, None, "published rates, t₀ = 1 fm", colour=BLACK, hollow=True)
    return panel


def study(lab: Lab) -> None:
    for temperature in TEMPERATURES:
        note_rates(lab, temperature)
    lab.figure("survival", "Survival of 2, 10 and 50 pairs, and charm beside bottom.",
               *(sizes_panel(lab, t) for t in TEMPERATURES), bottom_panel(lab))
    lab.figure("rates", "The rate equation, and the ratio of its rates beside detailed balance.",
               fit_panel(lab), balance_panel(lab))
