"""Mean radii of the states, their fates, and the melting temperatures (Sect. 5.2).

The paper lets a state melt where the first plateau of its mean radius vanishes, and ties that to
the screening radius. Here that is the temperature at which r_D falls to the initial mean radius.
"""

from functools import cache

from validation.common.figure import GREY, Panel
from validation.common.program import Estimate
from validation.published.lab import STATE_NAMES, Lab, Run, draw_series
from validation.published.numerics import derived, exact, scaled, solve
from validation.published.plasma import debye_radius, depth
from validation.published.verdict import CLAIMS

PANELS = {160: ("psi2s", "chic", "jpsi"), 190: ("psi2s", "chic", "jpsi"),
          220: ("psi2s", "chic", "jpsi"), 280: ("psi2s", "chic", "jpsi", "upsilon")}

# The paper's cuts.
LEAST_RADIUS = {"psi2s": 0.35, "chic": 0.25, "jpsi": 0.10}  # fm
JPSI_BINDING = 550  # MeV


@cache
def screened_at(radius: float) -> float:
    return solve(debye_radius, radius, guess=300)


def radius_run(lab: Lab, state: str, temperature: int) -> Run:
    return lab.run("radius", state=state, temperature=temperature)


def note_melting(lab: Lab) -> None:
    for state, temperature in (("psi2s", 160), ("chic", 160), ("upsilon", 280)):
        rows = radius_run(lab, state, temperature).series
        radius = Estimate(rows["mean_radius_fm"][0], rows["mean_radius_fm_err"][0])
        lab.note(f"text/melting_{state}", derived(screened_at, radius))
    # Prepared in place, the mean radius lies between the cut and r_D, until the two meet.
    for state in ("psi2s", "chic"):
        lab.note(f"text/melting_{state}", exact(screened_at(LEAST_RADIUS[state])),
                 "prepared-in-place")


def note_preparation_limit(lab: Lab) -> None:
    def limit(radius: float) -> Estimate:
        return exact(solve(lambda t: depth(radius, t), JPSI_BINDING, guess=300))

    lab.note("text/jpsi_preparation_limit", limit(LEAST_RADIUS["jpsi"]))
    lab.note("text/jpsi_preparation_limit", limit(0), "no-radius-cut")


def radius_panel(title: str, temperature: int) -> Panel:
    panel = Panel("t (fm)", "⟨r⟩ (fm)", title, x_range=(0, 6), y_range=(0, 1.5), key="top left")
    panel.line((0, 6), debye_radius(temperature), "r_D", colour=GREY, dashed=True)
    return panel


def states_panel(lab: Lab, temperature: int) -> Panel:
    panel = radius_panel(f"{temperature} MeV", temperature)
    for state in PANELS[temperature]:
        draw_series(panel, radius_run(lab, state, temperature), "mean_radius_fm",
                    STATE_NAMES[state])
    return panel


def fate_panel(lab: Lab, state: str) -> Panel:
    run = radius_run(lab, state, 160)
    share = 100 * run.summary["feed_down"].value
    published = CLAIMS[f"table1/{state}_160"].published
    panel = radius_panel(f"{STATE_NAMES[state]} at 160 MeV: {share:.0f} % become J/ψ "
                         f"(published {published} %)", 160)
    draw_series(panel, run, "mean_radius_not_fed_down_fm", "dissolve")
    draw_series(panel, run, "mean_radius_fed_down_fm", "become J/ψ")
    return panel


def study(lab: Lab) -> None:
    note_melting(lab)
    note_preparation_limit(lab)
    lab.note("text/chic_fed_down", scaled(radius_run(lab, "chic", 160).summary["feed_down"], 100))
    lab.figure("radii", "Mean radius of each state.", *(states_panel(lab, t) for t in PANELS))
    lab.figure("fates", "Mean radius of χc and ψ′, split by fate.",
               fate_panel(lab, "chic"), fate_panel(lab, "psi2s"))
