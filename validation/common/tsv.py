"""Tab-separated tables with one header line, as the program prints them."""

from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

Table = dict[str, NDArray[Any]]


def parse_table(text: str) -> Table:
    """Columns by name: of floats where every cell is a number, otherwise of strings."""
    header, *rows = (line.split("\t") for line in text.splitlines() if not line.startswith("#"))
    if any(len(row) != len(header) for row in rows):
        raise ValueError(f"a row does not have the header's {len(header)} cells:\n{text}")
    columns: Table = {}
    for index, name in enumerate(header):
        cells = [row[index] for row in rows]
        try:
            columns[name] = np.array(cells, dtype=float)
        except ValueError:
            columns[name] = np.array(cells)
    return columns


def read_table(path: Path) -> Table:
    return parse_table(path.read_text(encoding="utf-8"))


def format_cell(cell: object) -> str:
    return f"{cell:.10g}" if isinstance(cell, float) else str(cell)


def write_table(path: Path, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
    lines = ("\t".join(map(format_cell, row)) + "\n" for row in (header, *rows))
    path.write_text("".join(lines), encoding="utf-8")
