"""A result's tables and summary, copied out of the library."""

import itertools
import tempfile
from collections.abc import Iterator
from ctypes import byref, c_char_p, c_double, c_size_t
from pathlib import Path
from typing import Any, TypeVar

import numpy as np

from ._errors import warn
from ._library import DOUBLES, Array, FileName, Handle, call, decode, encode, library, notes_of

Item = TypeVar("Item")


class Estimate(float):
    """A number with its error, which is 0 if it is exact and NaN if unknown, and its unit."""

    error: float
    unit: str

    def __new__(cls, value: float, error: float = 0.0, unit: str = "") -> "Estimate":
        estimate = super().__new__(cls, value)
        estimate.error, estimate.unit = error, unit
        return estimate

    @property
    def value(self) -> float:
        return float(self)

    def __repr__(self) -> str:
        return f"Estimate({self.value!r}, error={self.error!r}, unit={self.unit!r})"

    def __str__(self) -> str:
        return str(self.value)


class Named(dict[str, Item]):
    """A dictionary whose KeyError says what there is."""

    def __missing__(self, name: str) -> Item:
        raise KeyError(f"there is no {name!r}; choose from: {', '.join(self) or 'nothing'}")


class Table(Named[Array]):
    """Columns by name. The error of X is X_err."""

    units: dict[str, str]


def names_and_units(function: Any, *arguments: object) -> Iterator[tuple[bytes, str]]:
    unit = c_char_p()
    for index in itertools.count():
        name = function(*arguments, index, byref(unit))
        if name is None:
            return
        yield name, decode(unit.value or b"")


def read_summary(handle: Handle) -> Named[Estimate]:
    summary: Named[Estimate] = Named()
    for name, unit in names_and_units(library.onium_result_summary_name, handle):
        value, error = c_double(), c_double()
        call(library.onium_result_summary, handle, name, byref(value), byref(error))
        summary[decode(name)] = Estimate(value.value, error.value, unit)
    return summary


def read_table(handle: Handle, table_name: bytes) -> Table:
    table = Table()
    table.units = {}
    for name, unit in names_and_units(library.onium_result_column_name, handle, table_name):
        count, values = c_size_t(), DOUBLES()
        call(library.onium_result_column, handle, table_name, name, byref(count), byref(values))
        table[decode(name)] = (np.ctypeslib.as_array(values, (count.value,)).copy() if count.value
                               else np.empty(0))
        table.units[decode(name)] = unit
    return table


def open_handle(path: FileName) -> Handle:
    handle = Handle(library.onium_result_free)
    call(library.onium_result_open, encode(path), handle.destination)
    return handle


class Result:
    """What run, raa, fireball and open give. Each of `tables` is also an attribute."""

    def __init__(self, handle: Handle) -> None:
        self._handle = handle
        self.complete: bool = library.onium_result_complete(handle)
        self.notes = notes_of(library.onium_result_note, handle)
        self.summary: dict[str, Estimate] = read_summary(handle)
        self.tables: dict[str, Table] = Named()
        while name := library.onium_result_table_name(handle, len(self.tables)):
            self.tables[decode(name)] = read_table(handle, name)

    def __getattr__(self, name: str) -> Table:
        tables: dict[str, Table] = vars(self).get("tables", {})
        if name not in tables:
            raise AttributeError(f"this result has no {name!r}; its tables are: "
                                 f"{', '.join(tables) or 'none'}")
        return tables[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.tables]

    def __repr__(self) -> str:
        return (f"<onium.Result, {'complete' if self.complete else 'partial'}: "
                f"{', '.join(['summary', *self.tables])}>")

    def __getstate__(self) -> dict[str, Any]:
        """The library's object travels as the bytes of its file, so that a copy can be saved."""
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "result.h5")
            self.save(path)
            return vars(self) | {"_handle": path.read_bytes()}

    def __setstate__(self, state: dict[str, Any]) -> None:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "result.h5")
            path.write_bytes(state["_handle"])
            vars(self).update(state, _handle=open_handle(path))

    def save(self, path: FileName, *, overwrite: bool = False) -> None:
        """Writes the file that `onium run` or `onium fireball` would."""
        call(library.onium_result_save, self._handle, encode(path), overwrite)


def open(path: FileName) -> Result:
    """Reads a result file."""
    result = Result(open_handle(path))
    warn(result.notes)
    return result
