"""The dependence of the J/ψ lifetime and of recombination on the cutoff (Sect. 5.3)."""

import math

from validation.common.figure import Panel
from validation.published.lab import Lab, draw_estimates, draw_published
from validation.published.numerics import derived, ratio
from validation.published.readings import PRIMARY

TEMPERATURES = {PRIMARY: 280, "cutoff-at-220": 220}
CUTOFFS = (3, 4, 5, 6, 7, 8)  # GeV


def attenuation(four: float, six: float, eight: float) -> float:
    return math.log(eight / six) / math.log(six / four)


def lifetime_panel(lab: Lab) -> Panel:
    panel = Panel("Λ (GeV)", "J/ψ lifetime (fm)", x_range=(2.5, 8.5), y_range=(0, None),
                  key="top left")
    for reading, temperature in TEMPERATURES.items():
        lives = {cutoff: lab.run("lifetime", temperature=temperature, cutoff=1000 * cutoff,
                                 dt="auto", events=32000).summary["lifetime_fm"]
                 for cutoff in CUTOFFS}
        lab.note("text/cutoff_gain", ratio(lives[6], lives[4]), reading)
        lab.note("text/cutoff_attenuation", derived(attenuation, lives[4], lives[6], lives[8]),
                 reading)
        draw_estimates(panel, CUTOFFS, lives.values(), f"{temperature} MeV")
    draw_published(panel, (4, 4), (f"table2/jpsi_{t}" for t in TEMPERATURES.values()))
    return panel


def recombination_panel(lab: Lab) -> Panel:
    runs = {3: lab.run("equilibrium", temperature=280, cutoff=3000, events=128),
            4: lab.run("equilibrium", temperature=280),
            6: lab.run("equilibrium", temperature=280, cutoff=6000, dt=0.01334, events=128)}
    times = {cutoff: run.summary["recombination_time_fm"] for cutoff, run in runs.items()}
    lab.note("check/t_rec_at_6_over_4_GeV_280", ratio(times[6], times[4]))
    panel = Panel("Λ (GeV)", "t_rec of 10 pairs (fm)", x_range=(2.5, 6.5), y_range=(0, 250),
                  key="bottom right")
    draw_estimates(panel, list(times), times.values(), "280 MeV")
    draw_published(panel, [4], ["text/t_rec_280"])
    return panel


def study(lab: Lab) -> None:
    lab.figure("cutoff", "The dependence on the cutoff. The time step shrinks as the well deepens.",
               lifetime_panel(lab), recombination_panel(lab))
