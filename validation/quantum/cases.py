"""A pair and a history as the input of `onium run` or `onium raa`, with an independent solution."""

from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

from validation.common.music_file import Grid, write_music
from validation.quantum.collocation import Pair, Reals, Rows, Screening, populations

VACUUM_TIME, FREEZE_OUT = 0.6, 160
DENSE_ROWS = np.geomspace(0.002, 10, 200)  # fm

Settings = dict[str, object]
Solution = dict[str, tuple[Reals, Reals]]  # a column's values, and their errors


class Case(NamedTuple):
    settings: Settings
    solve: Callable[[], Solution] | None = None

    def changed(self, model: Settings, tolerance: float) -> "Case":
        """None removes a setting. The independent solution does not hold for another model."""
        settings = self.settings | model | {"tolerance": tolerance}
        return Case({key: value for key, value in settings.items() if value is not None},
                    None if model else self.solve)


def with_errors(solve: Callable[[float], dict[str, Reals]]) -> Solution:
    """An error is the column's largest change from a coarser solution."""
    coarse, fine = solve(1), solve(1.3)
    return {name: (values, np.fmax.reduce(abs(values - coarse[name])) + 0 * values)
            for name, values in fine.items()}


def write_potential(path: Path, screening: Screening, r: Reals = DENSE_ROWS) -> Path:
    path.write_text("r_fm V_MeV T_MeV\n" + "".join(
        f"{distance} {value} {temperature}\n"
        for temperature, curve in zip(screening.temperatures, screening.curves(r))
        for distance, value in zip(r, curve)))
    return path


def pair_settings(folder: Path, pair: Pair) -> Settings:
    settings: Settings = {"mass": pair.mass, "vacuum_alpha_s": pair.vacuum_alpha_s, "jumps": "off",
                          "interaction": "dipole", "frequency": "static",
                          "kappa_hat": pair.kappa_hat, "gamma_hat": pair.gamma_hat}
    if pair.screening:
        return settings | {"potential_file": write_potential(folder / "V.txt", pair.screening)}
    return settings | {"potential": "coulomb"}


def through_run(folder: Path, pair: Pair, rows: Rows, state: str, samples: int,
                in_medium: bool = False) -> Case:
    path = folder / "temperature.txt"
    path.write_text("t_fm T_MeV\n" + "".join(f"{t!r} {value!r}\n" for t, value in rows))
    vacuum_time = VACUUM_TIME if state.startswith("point") else 0
    times = list(np.linspace(0, rows[-1][0], samples + 1))

    def solve(fineness: float) -> dict[str, Reals]:
        found = populations(pair, rows, state, times, fineness, vacuum_time=vacuum_time,
                            in_medium=in_medium)
        return {f"population_{name}": values[1:] for name, values in found.items()}

    return Case(pair_settings(folder, pair) | {
        "temperature_file": path, "state": state, "samples": samples, "vacuum_time": vacuum_time,
        "projection": "medium" if in_medium else "vacuum"}, lambda: with_errors(solve))


def survivals(pair: Pair, rows: Rows, freeze_out: float, fineness: float) -> dict[str, Reals]:
    return {f"survival_{name}": values[1:] / values[0] for state in ("point_S", "point_P")
            for name, values in populations(pair, rows, state, [rows[-1][0]], fineness,
                                            vacuum_time=VACUUM_TIME, freeze_out=freeze_out).items()}


def through_raa(folder: Path, pair: Pair, rows: Rows, frame: float,
                profile: Callable[[Reals, Reals], Reals] | None = None) -> Case:
    """The rows lie on frames, and a cold one follows. Without a `profile` of the temperature, the
    medium is uniform as far as the pair can fly."""
    rows = [*rows, (rows[-1][0] + frame, 120)]
    times, temperatures = np.array(rows).T
    step, half = (0.2, 15) if profile else (VACUUM_TIME + times[-1], 15)
    grid = Grid(VACUUM_TIME, frame, round(times[-1] / frame) + 1, step, half, half)

    def field(tau: float, x: Reals, y: Reals) -> Reals:
        # The first frame is wider, so that a later pulse is not taken for the medium's forming.
        cells = half - 1 if profile or tau == VACUUM_TIME else 1
        shape = (np.maximum(abs(x), abs(y)) < (cells + 0.5) * step) * (
            profile(x, y) if profile else 1)
        return np.asarray(np.interp(tau - VACUUM_TIME, times, temperatures) * shape)

    write_music(folder / "medium.dat", field, grid)
    settings = pair_settings(folder, pair) | {
        "method": "raa", "medium_file": folder / "medium.dat", "freeze_out": FREEZE_OUT}
    if profile:
        return Case(settings | {"paths": 16})
    (folder / "points.txt").write_text("x y\n0 0\n")
    return Case(settings | {"production_file": folder / "points.txt", "paths": 2},
                lambda: with_errors(lambda fineness: survivals(pair, rows, FREEZE_OUT, fineness)))
