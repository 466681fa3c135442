"""Times a command beside the release that the quantum solver's speed is measured against.

$ONIUM_BASELINE names that release's program. Otherwise it is built from the repository's history.
"""

import os
import subprocess
import sys
import time
from pathlib import Path
from typing import NamedTuple

from validation.common import program
from validation.quantum.runs import children_seconds

COMMIT = "f0a6134"
REPOSITORY = Path(__file__).parents[2]


class Timing(NamedTuple):
    wall: float
    cpu: float
    printed: str


def timed(onium: str, *words: object, **flags: object) -> Timing:
    start, before = time.perf_counter(), children_seconds()
    printed = subprocess.check_output([onium, *program.command_line(*words, **flags)[1:]],
                                      stderr=subprocess.DEVNULL, encoding="utf-8")
    return Timing(time.perf_counter() - start, children_seconds() - before, printed)


def baseline_program(folder: Path) -> str | None:
    """None, with a message, in a copy without that history."""
    if "ONIUM_BASELINE" in os.environ:
        return os.environ["ONIUM_BASELINE"]
    source = folder.resolve() / COMMIT
    if not (source / "onium").exists():
        try:
            archive = subprocess.check_output(["git", "archive", COMMIT], cwd=REPOSITORY)
        except (OSError, subprocess.CalledProcessError):
            print(f"bench: skipped the comparison with {COMMIT}", file=sys.stderr)
            return None
        source.mkdir(exist_ok=True)
        subprocess.run(["tar", "-x"], input=archive, cwd=source, check=True)
        subprocess.run("./autogen.sh && ./configure && make -j2 onium", shell=True, cwd=source,
                       stdout=subprocess.DEVNULL, check=True)
    return str(source / "onium")
