"""Energy and nearest antiquark of ten pairs in equilibrium (Sect. 5.3)."""

import math

import numpy as np
from numpy.typing import NDArray

from validation.common.figure import BLACK, Panel
from validation.common.program import Estimate
from validation.common.tsv import Table
from validation.published.lab import Lab, draw_estimates
from validation.published.numerics import derived, exact, scaled
from validation.published.plasma import BOX_VOLUME, PAIRS
from validation.published.verdict import CLAIMS

TEMPERATURES = (160, 190, 220, 250, 280)
SPACING: float = (3 * BOX_VOLUME / (4 * math.pi * PAIRS)) ** (1 / 3)  # the paper's a, fm
TROUGH_WINDOW = (0.2, 0.7)  # fm: between the peaks of bound and free quarks


def ideal_density(radius: NDArray[np.float64]) -> NDArray[np.float64]:
    """The distribution of the distance to the nearest of N uniform antiquarks, up to L/2."""
    x: NDArray[np.float64] = radius / SPACING
    return 3 / SPACING * x ** 2 * (1 - x ** 3 / PAIRS) ** (PAIRS - 1)


def trough(rows: Table) -> Estimate:
    """The minimum of a quintic through the logarithm of the density. The error takes the bins as
    independent."""
    inside = (rows["r_fm"] > TROUGH_WINDOW[0]) & (rows["r_fm"] < TROUGH_WINDOW[1])

    def minimum(*density: float) -> float:
        quintic = np.polyfit(rows["r_fm"][inside], np.log(density), 5)
        turns = np.roots(np.polyder(quintic))
        turns = np.clip(turns[np.isreal(turns)].real, *TROUGH_WINDOW)
        return float(turns[np.argmin(np.polyval(quintic, turns))])

    return derived(minimum, *map(Estimate, rows["density_per_fm"][inside],
                                 rows["density_per_fm_err"][inside]))


def energy_panel(lab: Lab) -> Panel:
    energies = {t: scaled(lab.run("equilibrium", temperature=t)
                          .summary["average_energy_per_quark_MeV"], 2 * PAIRS / 1000)
                for t in TEMPERATURES}
    ideal = {t: 3 * PAIRS * t / 1000 for t in TEMPERATURES}
    lab.note("text/energy_over_ideal_280", scaled(energies[280], 1 / ideal[280]))
    lab.note("check/energy_over_ideal_160", scaled(energies[160], 1 / ideal[160]))
    panel = Panel("T (MeV)", "energy of 10 pairs (GeV)", x_range=(150, 290), key="bottom right")
    draw_estimates(panel, TEMPERATURES, energies.values(), "ours")
    panel.line(TEMPERATURES, list(ideal.values()), "ideal gas", colour=BLACK, dashed=True)
    return panel


def nearest_panel(lab: Lab) -> Panel:
    panel = Panel("distance to the nearest antiquark (fm)", "probability density (1/fm)",
                  x_range=(0, 2), y_range=(0, None))
    tables = {t: lab.run("equilibrium", temperature=t).table("nearest")
              for t in (160, 190, 220, 280)}
    lab.note("text/largest_pair_radius", trough(tables[160]))
    for t, rows in tables.items():
        panel.band(rows["r_fm"], rows["density_per_fm"], rows["density_per_fm_err"], f"{t} MeV")
    radii = np.linspace(0, 2, 101)
    panel.line(radii, ideal_density(radii), "ideal gas", colour=BLACK, dashed=True)
    peak = np.array([CLAIMS["text/ideal_gas_peak"].marker().value])
    panel.points(peak, ideal_density(peak), None, "its published peak", colour=BLACK, hollow=True)
    return panel


def study(lab: Lab) -> None:
    lab.note("text/ideal_gas_peak", exact(SPACING * (2 * PAIRS / (3 * PAIRS - 1)) ** (1 / 3)))
    lab.note("check/antiquark_spacing_fm", exact(SPACING))
    lab.figure("equilibrium", "Ten pairs in a 4 fm box, averaged from 100 to 1000 fm.",
               energy_panel(lab), nearest_panel(lab))
