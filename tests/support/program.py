"""Runs the onium program for the end-to-end tests, and reads the tables it prints."""

import os
import subprocess
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

ONIUM = os.environ["ONIUM"]
SRCDIR = Path(os.environ["ONIUM_SRCDIR"])
BUILDDIR = Path(os.environ["ONIUM_BUILDDIR"])

Table = dict[str, NDArray[Any]]


def command_line(*words: object, **flags: object) -> list[str]:
    """prepare_temperature=160 becomes --prepare-temperature 160, and force=True becomes --force."""
    line = [ONIUM, *map(str, words)]
    for key, value in flags.items():
        line.append("--" + key.replace("_", "-"))
        if value is not True:
            line.append(str(value))
    return line


def onium(*words: object, status: int = 0, cwd: Path | None = None,
          env: dict[str, str] | None = None, **flags: object) -> subprocess.CompletedProcess[str]:
    """Runs the program and checks its exit status. `env` adds to the environment."""
    done = subprocess.run(command_line(*words, **flags), cwd=cwd, env=os.environ | (env or {}),
                          stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8",
                          errors="replace", timeout=300)
    assert done.returncode == status, f"{done.args} gave {done.returncode}:\n{done.stderr}"
    return done


def refusal(*words: object, **options: Any) -> str:
    """The message with which the program refuses bad input."""
    done = onium(*words, status=2, **options)
    assert done.stdout == ""
    return done.stderr


def parse_table(text: str) -> Table:
    """Columns by name: of floats where every cell is a number, otherwise of strings."""
    header, *rows = (line.split("\t") for line in text.splitlines() if not line.startswith("#"))
    assert all(len(row) == len(header) for row in rows), text
    columns: Table = {}
    for index, name in enumerate(header):
        cells = [row[index] for row in rows]
        try:
            columns[name] = np.array(cells, dtype=float)
        except ValueError:
            columns[name] = np.array(cells)
    return columns


def parse_summary(text: str) -> dict[str, tuple[float, float]]:
    """Value and error by name."""
    rows = parse_table(text)
    return {str(name): (float(value), float(error))
            for name, value, error in zip(rows["name"], rows["value"], rows["error"])}


def table(*words: object, **options: Any) -> Table:
    return parse_table(onium(*words, **options).stdout)


def summary(result: Path) -> dict[str, tuple[float, float]]:
    return parse_summary(onium("show", result, summary=True).stdout)
