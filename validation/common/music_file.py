"""Writes a function T(tau, x, y), in MeV and fm, as MUSIC's evolution file."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

Field = Callable[[float, NDArray[np.float64], NDArray[np.float64]], ArrayLike]


@dataclass(frozen=True)
class Grid:
    """x runs over -half_x * step ... half_x * step, and y likewise."""
    tau0: float = 0.6
    dtau: float = 0.2
    frames: int = 40
    step: float = 0.5
    half_x: int = 20
    half_y: int = 24

    def sample(self, temperature: Field) -> NDArray[np.float64]:
        """In GeV, as [frame][ix][iy]."""
        x, y = np.meshgrid(self.step * np.arange(-self.half_x, self.half_x + 1),
                           self.step * np.arange(-self.half_y, self.half_y + 1), indexing="ij")
        return np.array([np.broadcast_to(temperature(self.tau0 + frame * self.dtau, x, y), x.shape)
                         for frame in range(self.frames)]) / 1000


def write_music(path: Path, temperature: Field, grid: Grid = Grid(), cut: float = 0.0) -> None:
    """Boost-invariant and ideal. Cells below `cut`, in MeV, are left out."""
    values = grid.sample(temperature)
    _, nx, ny = values.shape
    header = [grid.tau0, grid.dtau, nx, grid.step, -grid.half_x * grid.step,
              ny, grid.step, -grid.half_y * grid.step, 1, 0.1, 0, 0, 0, 0, 0, 11]
    frame, iy, ix = np.nonzero(values.transpose(0, 2, 1) >= cut / 1000)
    records = np.zeros((len(frame), 11))
    records[:, :3] = np.column_stack([frame, ix, iy])
    records[:, 6] = values[frame, ix, iy]
    np.concatenate([header, records.ravel()]).astype(np.float32).tofile(path)
