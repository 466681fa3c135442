"""Runs the onium program, named by $ONIUM (./onium by default), and reads what it prints."""

import os
import shlex
import subprocess
from pathlib import Path
from typing import NamedTuple

from validation.common.tsv import Table, parse_table

ONIUM = os.path.abspath(os.environ.get("ONIUM", "onium"))


class Estimate(NamedTuple):
    value: float
    error: float  # the standard error; 0 for an exact number


class ProgramError(Exception):
    def __init__(self, done: subprocess.CompletedProcess[str]) -> None:
        super().__init__(f"{shlex.join(done.args)} gave status {done.returncode}:\n{done.stderr}")
        self.status = done.returncode
        self.message = done.stderr


def command_line(*words: object, **flags: object) -> list[str]:
    """prepare_temperature=160 becomes --prepare-temperature 160, and force=True becomes --force."""
    line = [ONIUM, *map(str, words)]
    for key, value in flags.items():
        line.append("--" + key.replace("_", "-"))
        if value is not True:
            line.append(str(value))
    return line


def onium(*words: object, **flags: object) -> str:
    """The standard output of one command; ProgramError if it fails."""
    done = subprocess.run(command_line(*words, **flags), stdin=subprocess.DEVNULL,
                          capture_output=True, encoding="utf-8")
    if done.returncode != 0:
        raise ProgramError(done)
    return done.stdout


def parse_summary(text: str) -> dict[str, Estimate]:
    rows = parse_table(text)
    return {str(name): Estimate(float(value), float(error))
            for name, value, error in zip(rows["name"], rows["value"], rows["error"])}


def table(*words: object, **flags: object) -> Table:
    return parse_table(onium(*words, **flags))


def run(output: Path, *words: object, **flags: object) -> dict[str, Estimate]:
    """`onium run` into `output`, replacing an earlier result. Returns the summary."""
    output.parent.mkdir(parents=True, exist_ok=True)
    return parse_summary(onium("run", *words, output=output, force=True, **flags))
