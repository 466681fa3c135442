"""What each test costs and which lines it executes, measured with gcov and kept between runs.

Lines are known by their text, so a survey stays useful while the library is edited. It only
chooses the tests to try, and never decides that a fault is caught.
"""

import json
import sys
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from tests.mutants.build import SRCDIR, Build, PartialBuild, digest, tool
from tests.mutants.recipes import is_python, is_within
from tests.mutants.runner import list_tests, run_test

SECONDS_FOR_A_TEST = 600


class SoundCopyFails(Exception):
    def __init__(self, test: str, output: str) -> None:
        super().__init__(f"{test} must pass without a fault, but:\n{output[-3000:]}")


class Test(NamedTuple):
    program: str
    name: str
    seconds: float
    executed: dict[str, list[int]]  # line_keys(), by file


@cache
def line_keys(source: str) -> list[int]:
    """Of each line's text, and of how many lines before it read the same."""
    seen: Counter[str] = Counter()
    keys = []
    for line in map(str.strip, source.split("\n")):
        keys.append(zlib.crc32(line.encode(), seen[line]))
        seen[line] += 1
    return keys


class CountingBuild(PartialBuild):
    """The library's units in `folders` count the lines that they execute."""

    def __init__(self, sound: Build, folders: Sequence[str]) -> None:
        self.units = [unit for unit in sound.recipes.core if is_within(unit.source, folders)]
        super().__init__(sound, "counting", lambda unit: unit in self.units,
                         ("--coverage", "-fprofile-update=single"))
        self.forget_counts()  # gcov refuses those of an older object

    def forget_counts(self) -> None:
        for counts in self.folder.glob("*.gcda"):
            counts.unlink()

    def counts(self, files: list[Path]) -> Iterator[tuple[str, str, dict[int, int]]]:
        """A unit's name, one of its files, and the count of each line that has code."""
        if not files:
            return
        for report in map(json.loads, tool(self.folder, "gcov", "--json-format", "--stdout",
                                           *(file.name for file in files)).splitlines()):
            for file in report["files"]:
                lines: dict[int, int] = {}
                for line in file["lines"]:
                    lines[line["line_number"]] = line["count"] or lines.get(line["line_number"], 0)
                yield Path(report["data_file"]).stem, file["file"], lines


class Survey:
    """Use it only while the copy of the sources holds no fault."""

    def __init__(self, sound: Build, folders: Sequence[str]) -> None:
        self.sound, self.counting = sound, CountingBuild(sound, folders)
        self.folder = sound.folder.with_name(f"survey-{digest([], *folders)[:8]}")
        self.folder.mkdir(exist_ok=True)
        self.known: dict[str, list[Test]] = {}

    @cached_property
    def lines_with_code(self) -> dict[tuple[str, str], set[int]]:
        """By unit and file."""
        notes = [self.counting.object(unit).with_suffix(".gcno") for unit in self.counting.units]
        return {(unit, path): set(lines) for unit, path, lines in self.counting.counts(notes)}

    def measure(self, program: str, name: str) -> Test:
        self.counting.forget_counts()
        outcome = run_test(self.counting, program, name, SECONDS_FOR_A_TEST)
        if not outcome.passed:
            # gcov's own files can upset a test that limits the size of files.
            outcome = run_test(self.sound, program, name, SECONDS_FOR_A_TEST)
        if not outcome.passed:
            raise SoundCopyFails(name, outcome.output)
        executed: dict[str, set[int]] = {}
        for _, path, lines in self.counting.counts(list(self.counting.folder.glob("*.gcda"))):
            if any(lines.values()):
                keys = line_keys((self.sound.sources / path).read_text(encoding="utf-8"))
                executed.setdefault(path, set()).update(
                    keys[number - 1] for number, count in lines.items() if count)
        return Test(program, name, outcome.seconds,
                    {path: sorted(keys) for path, keys in executed.items()})

    def files_naming(self, program: str, name: str) -> list[Path]:
        if is_python(program):
            return [SRCDIR / program]
        files = (self.sound.sources / unit.source
                 for unit in self.sound.recipes.programs[program].units)
        return [file for file in files if name.split("/")[1].encode() in file.read_bytes()]

    def test(self, program: str, name: str) -> Test:
        """Measured again when a file that names it has changed."""
        kept = self.folder / f"{digest(self.files_naming(program, name), program, name)}.json"
        if not kept.exists():
            kept.with_suffix(".part").write_text(json.dumps(self.measure(program, name)))
            kept.with_suffix(".part").replace(kept)
        return Test(*json.loads(kept.read_text()))

    def tests(self, program: str) -> list[Test]:
        if program not in self.known:
            print(f"Surveying {program}", file=sys.stderr)
            tests = (self.test(program, name) for name in list_tests(self.sound, program))
            # A Python test that never runs the library, such as one on the paper, sees no fault.
            self.known[program] = [test for test in tests
                                   if test.executed or not is_python(program)]
        return self.known[program]
