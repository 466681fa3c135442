"""The potential, the transport coefficients and T_D (Sect. 5.1)."""

import math

import numpy as np

from validation.common.figure import Panel
from validation.common.program import table
from validation.published.lab import Lab, draw_published
from validation.published.numerics import exact, solve
from validation.published.plasma import coefficient

TEMPERATURES = (160, 200, 280)


def dissociation_temperature(**flags: object) -> float:
    """T_D = g² k / 3 m_D², at which the oscillator's ⟨s²⟩ = 3T/(g²k) reaches r_D²."""
    row = table("coefficients", **flags)
    stiffness = 4 * math.pi * row["alpha_s"] * row["spring_k_MeV3"]
    return float((stiffness / (3 * row["debye_mass_MeV"] ** 2))[0])


def note_dissociation_temperature(lab: Lab) -> None:
    def as_quoted(cutoff: float) -> float:
        return dissociation_temperature(cutoff=cutoff, debye_mass=500, alpha_s=0.5)

    lab.note("text/T_D", exact(as_quoted(4000)))
    running = solve(lambda t: dissociation_temperature(temperature=t) / t, 1, guess=400)
    lab.note("text/T_D", exact(running), "running-coupling")
    lab.note("check/T_D_at_cutoff_2_GeV_MeV", exact(as_quoted(2000)))


def potential_panel() -> Panel:
    panel = Panel("r (fm)", "pair energy −g²V (MeV)", key="bottom right")
    for temperature in TEMPERATURES:
        rows = table("potential", r="0:1:0.005", temperature=temperature)
        panel.line(rows["r_fm"], -rows["g2V_MeV"], f"{temperature} MeV")
    return panel


def diffusion_panel() -> Panel:
    panel = Panel("Λ (GeV)", "D·2πT", x_range=(1, 8), y_range=(0, 20))
    cutoffs = np.geomspace(1, 8, 16)
    for temperature in TEMPERATURES:
        values = [coefficient("D_2piT", temperature=temperature, cutoff=1000 * cutoff)
                  for cutoff in cutoffs]
        panel.line(cutoffs, values, f"{temperature} MeV")
    draw_published(panel, (4, 4), ("text/D_2piT_160", "text/D_2piT_200"))
    return panel


def study(lab: Lab) -> None:
    for item, column in (("debye_mass", "debye_mass_MeV"), ("gamma", "gamma_per_fm"),
                         ("D_2piT", "D_2piT")):
        lab.note(f"text/{item}_160", exact(coefficient(column, temperature=160)))
    note_dissociation_temperature(lab)
    lab.figure("statics", "The potential for Λ = 4 GeV, and the diffusion constant against Λ.",
               potential_panel(), diffusion_panel())
