"""The wave function that has not jumped, for `dipole` with `static`, solved without onium.

Nothing here is onium's method: the radial equation is collocated at Chebyshev's points, it is
built anew at every time, and a step is a rational function of it. The radius is turned into the
complex plane, which changes no population, and makes outgoing waves decay before the grid fails
them.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

HBAR_C = 197.3269804  # MeV fm
LEVELS = {"1S": (0, 0), "2S": (0, 1), "3S": (0, 2), "1P": (1, 0), "2P": (1, 1), "1D": (2, 0)}
TURN = 0.2  # of the radius; the dipole's terms would amplify if tan(2 TURN) > kappa_hat / gamma_hat

Reals = NDArray[np.float64]
Wave = NDArray[np.complex128]
Rows = Sequence[tuple[float, float]]  # times in fm and temperatures in MeV, linear in between


class Screening(NamedTuple):
    """Cornell's potential, screened by a mass at each temperature, and linear in T between them."""
    strength: float
    tension: float  # MeV/fm
    temperatures: Sequence[float]
    masses: Sequence[float]

    def curves(self, r: NDArray[Any]) -> NDArray[Any]:
        inverse = np.array(self.masses)[:, None] / HBAR_C
        unscreened = -self.strength * HBAR_C / r - self.tension / inverse
        return np.asarray(unscreened * np.exp(-inverse * r))


class Pair(NamedTuple):
    mass: float
    vacuum_alpha_s: float
    kappa_hat: float
    gamma_hat: float = 0
    screening: Screening | None = None  # otherwise the plasma has the vacuum's potential


class Equation:
    """For u = r R with one l. The temperature 0 is the vacuum."""

    def __init__(self, pair: Pair, angular: int, fineness: float) -> None:
        self.pair, self.angular, self.fineness = pair, angular, fineness
        self.coulomb = 4 / 3 * pair.vacuum_alpha_s * HBAR_C
        self.bohr = 2 * HBAR_C**2 / (pair.mass * self.coulomb)
        count = 2 * round(30 * fineness)
        radius = 64 * self.bohr * math.sqrt(fineness) * np.exp(1j * TURN)
        angle = np.pi * np.arange(count + 1) / count
        x = (1 - np.cos(angle)) / 2
        sign = (-1.0)**np.arange(count + 1) * np.r_[2, np.ones(count - 1), 2]
        derivative = np.outer(sign, 1 / sign) / (x[:, None] - x + np.eye(count + 1))
        derivative -= np.diag(derivative.sum(axis=1))
        slope = radius * (0.08 + 1.84 * x)
        derivative = derivative / slope[:, None]
        self.r = (radius * x * (0.08 + 0.92 * x))[1:-1]
        odd = np.arange(1, count, 2)  # Fejer's second rule
        self.weight = (2 * slope * np.sin(angle) * (np.sin(np.outer(angle, odd)) @ (1 / odd))
                       / count)[1:-1]
        self.kinetic = HBAR_C**2 / pair.mass * (np.diag(angular * (angular + 1) / self.r**2)
                                                - (derivative @ derivative)[1:-1, 1:-1])
        self.absorber = 1000 * np.maximum((abs(self.r / radius) - 0.6) / 0.4, 0)**3
        self.curves = pair.screening.curves(self.r) if pair.screening else np.empty(0)

    def potential(self, temperature: float) -> Wave:
        if temperature == 0 or not self.pair.screening:
            return np.asarray(-self.coulomb / self.r)
        nodes = self.pair.screening.temperatures
        place = float(np.interp(temperature, nodes, range(len(nodes))))
        return np.asarray(np.maximum(1 - abs(np.arange(len(nodes)) - place), 0) @ self.curves)

    def levels(self, temperature: float) -> tuple[Wave, Wave]:
        """The lowest three, and the rows that project on them: the matrix is not symmetric. A level
        that is too loosely bound for this sphere is nan."""
        energies, vectors = np.linalg.eig(self.kinetic + np.diag(self.potential(temperature)))
        vectors = vectors / np.sqrt(self.weight @ vectors**2)
        lowest = np.argsort(energies.real)[:3]
        projectors = np.linalg.inv(vectors)[lowest]
        projectors[energies[lowest].real > (-20 if temperature else 0)] = np.nan
        return vectors[:, lowest].T, projectors

    def point_source(self) -> Wave:
        u = self.r**(self.angular + 1) * np.exp(-(self.r / (0.2 * self.bohr))**2)
        return np.asarray(u / np.sqrt(u**2 @ self.weight), dtype=complex)

    def local_terms(self, temperature: float) -> Wave:
        dipole = (self.pair.gamma_hat - 1j * self.pair.kappa_hat) * temperature**3 / 2
        plasma = self.potential(temperature) + dipole * (self.r / HBAR_C)**2
        return np.asarray(plasma - 1j * self.absorber)

    def exponential(self, local: Wave, time: float, wave: Wave) -> Wave:
        """Pade's (1, 2) approximant, which damps what a step cannot resolve."""
        z = -1j * time / HBAR_C * (self.kinetic + np.diag(local))
        wave = 6 * wave + 2 * z @ wave
        for pole in 2 + 1j * math.sqrt(2), 2 - 1j * math.sqrt(2):
            wave = np.linalg.solve(z - pole * np.eye(len(wave)), wave).astype(complex)
        return wave

    def follow_line(self, wave: Wave, time: float, first: float, last: float) -> Wave:
        """By Magnus steps of fourth order."""
        steps = math.ceil(self.fineness * max(time / 0.025, abs(last - first) / 60))
        offset = math.sqrt(3) / 6
        for step in range(steps):
            early, late = (self.local_terms(first + (last - first) * (step + 0.5 + shift) / steps)
                           for shift in (-offset, offset))
            for lever in 2 * offset, -2 * offset:
                wave = self.exponential((early + late) / 2 + lever * (early - late),
                                        time / steps / 2, wave)
        return wave

    def follow(self, wave: Wave, rows: Rows, start: float, end: float, freeze_out: float) -> Wave:
        """Between two times of the history. Lines are cut at every kink of the equation."""
        times, temperatures = np.array(rows, dtype=float).T
        kinks = [freeze_out, *(self.pair.screening.temperatures if self.pair.screening else ())]
        crossings = [t + (u - t) * (kink - a) / (b - a) for (t, a), (u, b) in zip(rows, rows[1:])
                     for kink in kinks if min(a, b) < kink < max(a, b)]
        cuts = np.unique(np.clip([*times, *crossings], start, end))
        for t, u in zip(cuts, cuts[1:]):
            first, last = np.interp([t, u], times, temperatures)
            is_hot = (first + last) / 2 > freeze_out
            wave = self.follow_line(wave, u - t, first * is_hot, last * is_hot)
        return wave


def populations(pair: Pair, rows: Rows, state: str, times: Sequence[float], fineness: float, *,
                vacuum_time: float = 0, freeze_out: float = 0,
                in_medium: bool = False) -> dict[str, Reals]:
    """Of the levels with the state's l: before `vacuum_time`, and then at each time."""
    is_point = state.startswith("point")
    angular = "SP".index(state[-1])
    equation = Equation(pair, angular, fineness)
    levels, projectors = equation.levels(rows[0][1] if in_medium else 0)
    wave = equation.point_source() if is_point else levels[LEVELS[state][1]]
    found = [abs(projectors @ wave)**2]
    wave = equation.follow_line(wave, vacuum_time, 0, 0)
    for start, end in zip([0, *times], times):
        wave = equation.follow(wave, rows, start, end, freeze_out)
        if in_medium:
            _, projectors = equation.levels(float(np.interp(end, *np.array(rows).T)))
        found.append(abs(projectors @ wave)**2)
    return {name: np.array(found)[:, nodes] for name, (own, nodes) in LEVELS.items()
            if own == angular}
