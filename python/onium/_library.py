"""Finds libonium, and declares the functions of onium.h."""

import ctypes
import itertools
import os
import sys
import weakref
from collections.abc import Callable
from ctypes import CFUNCTYPE, POINTER, c_bool, c_char_p, c_double, c_size_t, c_uint64, c_void_p
from pathlib import Path
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from ._errors import Error, FileError, InputError, NumericsError

Array = NDArray[np.float64]
FileName = Union[str, os.PathLike[str]]

OK, INTERRUPTED = 0, 5
EXCEPTIONS = {1: InputError, 2: MemoryError, 3: NumericsError, 4: FileError}
MESSAGE_BYTES = 1024

DOUBLES = POINTER(c_double)
NEW_HANDLE = POINTER(c_void_p)
PROGRESS = CFUNCTYPE(c_bool, c_void_p, c_double)
OBSERVER = CFUNCTYPE(c_bool, c_void_p, c_double, c_void_p, c_void_p)

# The arguments of the functions that return a status, without the onium_error that comes last.
FALLIBLE: dict[str, list[Any]] = {
    "onium_settings_create": [NEW_HANDLE],
    "onium_settings_set": [c_void_p, c_char_p, c_char_p],
    "onium_settings_read": [c_void_p, c_char_p],
    "onium_coefficient": [c_void_p, c_char_p, DOUBLES],
    "onium_kernel": [c_void_p, c_char_p, c_size_t, DOUBLES, DOUBLES],
    "onium_level": [c_void_p, c_char_p, c_char_p, c_size_t, DOUBLES, DOUBLES],
    "onium_phi": [c_double, DOUBLES],
    "onium_run": [c_void_p, PROGRESS, c_void_p, NEW_HANDLE],
    "onium_run_fireball": [c_void_p, PROGRESS, c_void_p, NEW_HANDLE],
    "onium_result_open": [c_char_p, NEW_HANDLE],
    "onium_result_save": [c_void_p, c_char_p, c_bool],
    "onium_result_summary": [c_void_p, c_char_p, DOUBLES, DOUBLES],
    "onium_result_column": [c_void_p, c_char_p, c_char_p, POINTER(c_size_t), POINTER(DOUBLES)],
    "onium_stepper_create": [c_void_p, c_size_t, c_size_t, NEW_HANDLE],
    "onium_stepper_advance": [c_void_p, c_uint64, c_uint64, c_uint64, DOUBLES, DOUBLES, OBSERVER,
                              c_void_p],
}

# The result, and then the arguments.
INFALLIBLE: dict[str, list[Any]] = {
    "onium_version": [c_char_p],
    "onium_settings_free": [None, c_void_p],
    "onium_result_free": [None, c_void_p],
    "onium_result_complete": [c_bool, c_void_p],
    "onium_result_summary_name": [c_char_p, c_void_p, c_size_t, POINTER(c_char_p)],
    "onium_result_table_name": [c_char_p, c_void_p, c_size_t],
    "onium_result_column_name": [c_char_p, c_void_p, c_char_p, c_size_t, POINTER(c_char_p)],
    "onium_result_note": [c_char_p, c_void_p, c_size_t],
    "onium_stepper_free": [None, c_void_p],
    "onium_stepper_dt": [c_double, c_void_p],
    "onium_stepper_steps": [c_uint64, c_void_p],
    "onium_stepper_note": [c_char_p, c_void_p, c_size_t],
}


def locate() -> Path:
    """`make install` records the library's folder. A build tree has it in libtool's."""
    package = Path(__file__).absolute().parent  # out of tree, the files are links to the source
    recorded = package / "libdir.txt"
    folder = (Path(os.fsdecode(recorded.read_bytes().rstrip(b"\n"))) if recorded.exists()
              else package / "../../.libs")
    return folder / ("libonium.0.dylib" if sys.platform == "darwin" else "libonium.so.0")


def load() -> ctypes.CDLL:
    try:
        loaded = ctypes.CDLL(str(locate()))
        for name, arguments in FALLIBLE.items():
            getattr(loaded, name).argtypes = [*arguments, c_char_p]
        for name, (result, *arguments) in INFALLIBLE.items():
            getattr(loaded, name).restype = result
            getattr(loaded, name).argtypes = arguments
    except (OSError, AttributeError) as cause:
        raise ImportError(f"onium cannot load its library ({cause}): run make install, or run make "
                          "and put the build folder's python/ on PYTHONPATH") from None
    return loaded


library = load()


def call(function: Callable[..., int], *arguments: object) -> None:
    """Raises for a failure. A stop is none: the callback that asked for it knows."""
    message = ctypes.create_string_buffer(MESSAGE_BYTES)
    status = function(*arguments, message)
    if status not in (OK, INTERRUPTED):
        raise EXCEPTIONS.get(status, Error)(decode(message.value))


class Handle:
    """Owns an object of the library. ctypes passes it as its pointer."""

    def __init__(self, free: Callable[[c_void_p], None]) -> None:
        self._as_parameter_ = c_void_p()
        self.destination = ctypes.byref(self._as_parameter_)
        # Not at exit, when a daemon thread may still be using it.
        weakref.finalize(self, free, self._as_parameter_).atexit = False


def encode(text: FileName) -> bytes:
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise InputError(f"{text!r} holds a null character")
    return encoded


def decode(text: bytes) -> str:
    return text.decode(errors="replace")


def notes_of(function: Callable[[Handle, int], bytes], handle: Handle) -> tuple[str, ...]:
    notes = (function(handle, index) for index in itertools.count())
    return tuple(map(decode, itertools.takewhile(bool, notes)))
