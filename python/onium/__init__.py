"""Heavy quark-antiquark pairs in a quark-gluon plasma (arXiv:1503.03857). Units are MeV and fm.

    result = onium.run(state="jpsi", temperature=200, events=400)
    result.series["bound_fraction"], result.summary["lifetime_fm"]

Keywords are the keys of a settings file. The manual's page python.md has examples.
"""

from ._errors import Error, FileError, InputError, Note, NumericsError
from ._fireball import fireball
from ._library import library
from ._result import Estimate, Result, Table, open
from ._run import Interrupted, raa, run
from ._statics import coefficient, kernel, level, phi
from ._stepper import Particles, Stepper

__all__ = ["Error", "Estimate", "FileError", "InputError", "Interrupted", "Note", "NumericsError",
           "Particles", "Result", "Stepper", "Table", "coefficient", "fireball", "kernel", "level",
           "open", "phi", "raa", "run"]
__version__: str = library.onium_version().decode()
