"""Writes a function T(tau, x, y), in MeV and fm, as the files of two hydrodynamic codes.
The function gets a number for tau, and NumPy arrays for x and y."""

import h5py
import numpy as np

from validation.common.music_file import Grid, write_music  # noqa: F401


def write_jetdata(path, temperature, grid=Grid()):
    with h5py.File(path, "w") as file:
        event = file.create_group("Event")
        for name, index in dict(XL=-grid.half_x, XH=grid.half_x,
                                YL=-grid.half_y, YH=grid.half_y).items():
            event.attrs[name] = np.array([index], dtype=np.int32)
        for name, length in dict(DX=grid.step, DY=grid.step,
                                 Tau0=grid.tau0, dTau=grid.dtau).items():
            event.attrs[name] = np.array([length], dtype=np.float64)
        for frame, values in enumerate(grid.sample(temperature)):
            event[f"Frame_{frame:04d}/Temp"] = values
