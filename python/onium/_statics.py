"""Static quantities, from the integrals themselves."""

from ctypes import byref, c_double
from typing import Optional

import numpy as np
from numpy.typing import ArrayLike

from ._library import DOUBLES, Array, FileName, call, encode, library
from ._settings import make_settings

# Python notices Ctrl-C between two calls.
DISTANCES_PER_CALL = 64


def coefficient(name: str, file: Optional[FileName] = None, /, **settings: object) -> float:
    """A column of `onium coefficients`, such as "gamma_per_fm"."""
    value = c_double()
    call(library.onium_coefficient, make_settings(file, settings), encode(name), byref(value))
    return value.value


def kernel(name: str, r: ArrayLike, file: Optional[FileName] = None, /,
           **settings: object) -> Array:
    """A column of `onium potential`, such as "ImV_MeV", in the shape of the distances r (fm)."""
    given = make_settings(file, settings)
    distances = np.asarray(r, dtype=np.float64).ravel()
    values = np.empty_like(distances)
    for first in range(0, max(distances.size, 1), DISTANCES_PER_CALL):
        part = slice(first, first + DISTANCES_PER_CALL)
        call(library.onium_kernel, given, encode(name), distances[part].size,
             distances[part].ctypes.data_as(DOUBLES), values[part].ctypes.data_as(DOUBLES))
    return values.reshape(np.shape(r))[()]


def level(name: str, state: str, temperatures: ArrayLike, file: Optional[FileName] = None, /,
          **settings: object) -> Array:
    """A column of `onium levels`, such as "binding_MeV", for a state such as "2S".

    It has the shape of the temperatures (MeV), of which 0 is the vacuum.
    """
    given = make_settings(file, settings)
    points = np.asarray(temperatures, dtype=np.float64)
    values = np.empty(points.shape)
    value = c_double()
    for index, point in np.ndenumerate(points):
        call(library.onium_level, given, encode(state), encode(name), 1,
             byref(c_double(float(point))), byref(value))
        values[index] = value.value
    return values[()]


def phi(x: ArrayLike) -> Array:
    """The function phi of the imaginary potential, in the shape of x = m_D r."""
    points = np.asarray(x, dtype=np.float64)
    values = np.empty(points.shape)
    value = c_double()
    for index, point in np.ndenumerate(points):
        call(library.onium_phi, point, byref(value))
        values[index] = value.value
    return values[()]
