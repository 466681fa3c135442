"""Brownian motion and thermalisation of one pair at 200 MeV (Sect. 5.2)."""

import math

from validation.common.figure import BLACK, Panel
from validation.common.program import Estimate
from validation.published.lab import Lab, Run, draw_series
from validation.published.numerics import exact, scaled
from validation.published.plasma import HBAR_C, coefficient
from validation.published.verdict import CLAIMS

TEMPERATURE = 200
D_2PIT_PER_FM = 2 * math.pi * TEMPERATURE / HBAR_C


def diffusion_constant(run: Run) -> Estimate:
    """From the growth of the mean square displacement over the second half of the run. That growth
    is uncorrelated with what came before, so the variances subtract."""
    times, values, errors = (run.series[name] for name in ("t_fm", "msd_fm2", "msd_fm2_err"))
    half = len(times) // 2
    growth = Estimate(values[-1] - values[half], math.sqrt(errors[-1] ** 2 - errors[half] ** 2))
    return scaled(growth, 1 / (6 * (times[-1] - times[half])))


def distance_panel(run: Run) -> Panel:
    panel = Panel("t (fm)", "⟨r²⟩ of the pair (fm²)", y_range=(0, None), key="top left")
    draw_series(panel, run, "mean_square_radius_fm2", "ours")
    times, last = run.series["t_fm"], run.series["mean_square_radius_fm2"][-1]
    slope = 12 * CLAIMS["text/D_2piT_200"].marker().value / D_2PIT_PER_FM
    panel.line(times, last + slope * (times - times[-1]), "slope 12D, published D·2πT",
               colour=BLACK, dashed=True)
    return panel


def energy_panel(run: Run) -> Panel:
    panel = Panel("t (fm)", "energy of a quark / T", x_range=(0, 100), key="bottom right")
    draw_series(panel, run, "energy_per_quark_MeV", "total", 1 / TEMPERATURE)
    draw_series(panel, run, "kinetic_temperature_MeV", "kinetic", 1.5 / TEMPERATURE)
    panel.line((0, 100), 1.5, "equipartition", colour=BLACK, dashed=True)
    return panel


def study(lab: Lab) -> None:
    run = lab.run("brownian")
    lab.note("text/D_2piT_200", scaled(diffusion_constant(run), D_2PIT_PER_FM))
    lab.note("check/D_2piT_200_closed_form", exact(coefficient("D_2piT", temperature=TEMPERATURE)))
    lab.note("text/energy_over_T_200",
             scaled(run.summary["average_energy_per_quark_MeV"], 1 / TEMPERATURE))
    lab.figure("brownian", "A J/ψ at 200 MeV dissolves, and its quarks thermalise and diffuse.",
               distance_panel(run), energy_panel(run))
