"""The expanding fireball alone."""

from typing import Optional

from ._callbacks import relaying
from ._errors import InputError
from ._library import PROGRESS, FileName, Handle, call, library
from ._result import Result
from ._settings import make_settings


def reshape_grid(result: Result) -> None:
    """The library's tables are flat, with y running fastest."""
    x = result.plane["x_fm"]
    along_y = int((x == x[0]).sum())
    plane = (len(x) // along_y, along_y)
    for table, shape in (result.plane, plane), (result.field, (-1, *plane)):
        table.update({name: values.reshape(shape) for name, values in table.items()})


def fireball(file: Optional[FileName] = None, /, **settings: object) -> Result:
    """The table of `onium fireball`, as `centrality`. One class of at most 10 % also has the tables
    `frames`, `plane` [x, y] and `field` [frame, x, y], and `save` writes it as a JetData.h5."""
    if "output" in settings:
        raise InputError("output has no effect here: call save(path) on the result")
    given = make_settings(file, settings)
    handle = Handle(library.onium_result_free)
    with relaying() as relay:
        call(library.onium_run_fireball, given, PROGRESS(relay.guard(lambda *_: False)), None,
             handle.destination)
    if relay.exception is not None:
        raise relay.exception
    result = Result(handle)
    if "field" in result.tables:
        reshape_grid(result)
    return result
