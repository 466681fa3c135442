"""The rate equation dN/dt = -λ_D N + λ_R (N₀ - N)², for drawing what `onium fit` finds."""

import math

import numpy as np
from numpy.typing import NDArray

from validation.common.figure import Panel
from validation.common.program import Estimate
from validation.published.lab import Run, draw_series
from validation.published.plasma import PAIRS

DISSOCIATION, RECOMBINATION = "lambda_D_per_fm", "lambda_R_per_fm"
ONSET = 0.99


def fraction(times: NDArray[np.float64], dissociation: float, recombination: float,
             delay: float) -> NDArray[np.float64]:
    omega = math.sqrt(dissociation * (dissociation + 4 * recombination * PAIRS))
    x: NDArray[np.float64] = dissociation / omega * np.tanh(omega / 2 * (times - delay).clip(0))
    return (1 - x) / (1 + x)


def draw_fit(panel: Panel, run: Run, label: str) -> None:
    """The bound fraction and, dashed, its fit."""
    draw_series(panel, run, "bound_fraction", label)
    times = run.series["t_fm"]
    rates = (run.fit[name].value for name in (DISSOCIATION, RECOMBINATION, "t0_fm"))
    panel.line(times, fraction(times, *rates), same_colour=True, dashed=True)


def onset(run: Run) -> Estimate:
    """When the bound fraction first falls to ONSET. The error is half the time between the
    crossings of the two edges of its error band."""
    times = run.series["t_fm"]

    def crossing(shift: int) -> float:
        curve = run.series["bound_fraction"] + shift * run.series["bound_fraction_err"]
        after = int(np.argmax(curve < ONSET))
        return float(np.interp(ONSET, curve[[after, after - 1]], times[[after, after - 1]]))

    return Estimate(crossing(0), (crossing(1) - crossing(-1)) / 2)
