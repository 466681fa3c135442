"""The bias of bath = modes against its mean damping a, with and without mode_correction.

The bound fraction of J/psi at 10 fm is linear in a, and both updates meet at a = 0. That common
intercept is the reference. For 10 pairs it is itself checked against bath = exact.
"""

import math
import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

from validation.common import program
from validation.common.figure import BLACK, Panel, save
from validation.common.options import study_parser
from validation.common.program import Estimate
from validation.common.tsv import read_table, write_table

HERE = Path(__file__).parent
BIAS_TARGET = 0.005
SIGMAS = 4
TEMPERATURE, DT = 175, 0.02  # as in survival.ini


class System(NamedTuple):
    pairs: int
    events: int
    plain_waves: tuple[int, ...]
    corrected_waves: tuple[int, ...]


SYSTEMS = (System(10, 40000, (1, 2, 4, 14), (2, 3, 14)), System(50, 5000, (2, 4, 33), (2, 7)))


class Point(NamedTuple):
    corrected: bool
    damping: float
    bound: Estimate


class Fit(NamedTuple):
    intercept: Estimate
    plain_slope: Estimate
    corrected_slope: Estimate


def damping_of(pairs: int, waves: int) -> float:
    """a = 6 gamma dt pairs / modes, with two modes to a wave."""
    gamma = float(program.table("coefficients", temperature=TEMPERATURE)["gamma_per_fm"][0])
    return 6 * gamma * DT * pairs / (2 * waves)


def measure(folder: Path, system: System, events: int) -> list[Point]:
    points: list[Point] = []
    for corrected, counts in ((False, system.plain_waves), (True, system.corrected_waves)):
        for waves in counts:
            damping = damping_of(system.pairs, waves)
            summary = program.run(folder / "run.h5", HERE / "survival.ini", pairs=system.pairs,
                                  events=events, seed=len(points), mode_damping=1.001 * damping,
                                  mode_correction="on" if corrected else "off")
            points.append(Point(corrected, damping, summary["final_bound_fraction"]))
    return points


def fit_lines(points: list[Point]) -> Fit:
    design = np.array([np.array([1, p.damping * (not p.corrected), p.damping * p.corrected])
                       / p.bound.error for p in points])
    covariance = np.linalg.inv(design.T @ design)
    best = covariance @ design.T @ [p.bound.value / p.bound.error for p in points]
    return Fit(*(Estimate(float(best[i]), math.sqrt(covariance[i, i])) for i in range(3)))


def exact_reference(pairs: int) -> Estimate | None:
    rows = read_table(HERE / "exact.tsv")
    for count, value, error in zip(rows["pairs"], rows["bound_fraction"], rows["error"]):
        if count == pairs:
            return Estimate(float(value), float(error))
    return None


def draw(system: System, points: list[Point], fit: Fit) -> Panel:
    panel = Panel("mean damping a", "bound fraction at 10 fm", f"{system.pairs} pairs, 175 MeV",
                  key="top left")
    ends = np.array([0, max(p.damping for p in points)])
    for corrected, slope in ((False, fit.plain_slope), (True, fit.corrected_slope)):
        chosen = [p for p in points if p.corrected == corrected]
        panel.points([p.damping for p in chosen], [p.bound.value for p in chosen],
                     [p.bound.error for p in chosen], "corrected" if corrected else "uncorrected")
        panel.line(ends, fit.intercept.value + slope.value * ends, same_colour=True)
    if exact := exact_reference(system.pairs):
        panel.points(0, exact.value, exact.error, "bath = exact", colour=BLACK, hollow=True)
    panel.x_range = (-0.04 * ends[1], 1.04 * ends[1])
    return panel


def findings(folder: Path, system: System, events: int, fit: Fit) -> dict[str, Estimate]:
    default = program.run(folder / "run.h5", HERE / "survival.ini", pairs=system.pairs,
                          events=events, seed=100)["final_bound_fraction"]
    found = {**fit._asdict(), "default_bias": difference(default, fit.intercept)}
    if exact := exact_reference(system.pairs):
        found["intercept_minus_exact"] = difference(fit.intercept, exact)
    return found


def difference(a: Estimate, b: Estimate) -> Estimate:
    return Estimate(a.value - b.value, math.hypot(a.error, b.error))


def failures(found: dict[str, Estimate]) -> list[str]:
    limits = {"default_bias": BIAS_TARGET, "intercept_minus_exact": 0,
              "corrected_slope": found["plain_slope"].value / 2}
    return [name for name, limit in limits.items() if name in found
            and not abs(found[name].value) <= limit + SIGMAS * found[name].error]


def main() -> int:
    options = study_parser(__doc__).parse_args()
    folder = options.out / "modes"
    panels, rows, failed = [], [], []
    for system in SYSTEMS:
        events = system.events // 25 if options.quick else system.events
        points = measure(folder, system, events)
        fit = fit_lines(points)
        found = findings(folder, system, events, fit)
        panels.append(draw(system, points, fit))
        rows += [(f"pairs{system.pairs}/{name}", *estimate) for name, estimate in found.items()]
        failed += [f"{name} for {system.pairs} pairs" for name in failures(found)]
    write_table(folder / "bias.tsv", ("name", "value", "error"), rows)
    for suffix in (".svg", ".pdf", ".png"):
        save(folder / f"bias{suffix}", panels)
    print(f"modes: {'FAILED: ' + ', '.join(failed) if failed else 'passed'}; see {folder}")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
