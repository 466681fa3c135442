"""The numbers that the integrator's studies report; verdict.h gives their meaning."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from validation.common.tsv import write_table


class Check(NamedTuple):
    name: str
    value: float
    error: float
    expected: float
    tolerance: float
    verdict: str  # pass or FAIL


class Point(NamedTuple):
    curve: str
    x: float
    y: float
    error: float
    expected: float


class Curve(NamedTuple):
    x: NDArray[np.float64]
    y: NDArray[np.float64]
    error: NDArray[np.float64]
    expected: NDArray[np.float64]


@dataclass
class Records:
    checks: list[Check] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)

    def add_printed(self, text: str) -> None:
        """Takes the lines that verdict.c prints."""
        for kind, *cells in (line.split("\t") for line in text.splitlines()):
            if kind == "check":
                value, error, expected, tolerance = map(float, cells[1:5])
                self.checks.append(Check(cells[0], value, error, expected, tolerance, cells[5]))
            elif kind == "point":
                self.points.append(Point(cells[0], *map(float, cells[1:])))

    def check(self, name: str) -> Check:
        return next(check for check in self.checks if check.name == name)

    def curve(self, name: str) -> Curve:
        return Curve(*np.array([point[1:] for point in self.points if point.curve == name]).T)

    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.verdict != "pass"]

    def write(self, folder: Path) -> None:
        write_table(folder / "checks.tsv", Check._fields, sorted(self.checks))
        write_table(folder / "curves.tsv", Point._fields, sorted(self.points))
