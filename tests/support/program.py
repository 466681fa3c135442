"""Runs the onium program for the end-to-end tests, and reads the tables it prints."""

import os
import subprocess
from pathlib import Path
from typing import Any

from validation.common.program import ONIUM, Estimate, command_line, parse_summary  # noqa: F401
from validation.common.tsv import Table, parse_table

SRCDIR = Path(os.environ["ONIUM_SRCDIR"])
BUILDDIR = Path(os.environ["ONIUM_BUILDDIR"])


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


def table(*words: object, **options: Any) -> Table:
    return parse_table(onium(*words, **options).stdout)


def summary(result: Path) -> dict[str, Estimate]:
    return parse_summary(onium("show", result, summary=True).stdout)


def commands() -> list[str]:
    return [line.split()[0] for line in onium(help=True).stdout.splitlines() if line[:2] == "  "]
