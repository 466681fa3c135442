"""Tries a fault against the tests that are likeliest to catch it soon."""

import fcntl
import json
import math
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from tests.mutants.build import Build, PartialBuild, copy_sources
from tests.mutants.recipes import Unit, read_recipes
from tests.mutants.runner import run_test
from tests.mutants.survey import SoundCopyFails, Survey, Test, line_keys

SCRATCH = Path("mutants.out")


class Fault(NamedTuple):
    name: str
    path: str
    sound: str  # the whole file
    faulty: str

    def changed_lines(self) -> range:
        """Of the sound file, from 0."""
        old, new = self.sound.split("\n"), self.faulty.split("\n")
        first = next(i for i, (a, b) in enumerate(zip(old, new)) if a != b)
        after = next(i for i, (a, b) in enumerate(zip(old[::-1], new[::-1])) if a != b)
        return range(first, max(len(old) - after, first + 1))

    def paragraph(self) -> range:
        """The changed lines and their neighbours, as far as the function or declaration goes."""
        lines, changed = self.sound.split("\n"), self.changed_lines()
        breaks = [i for i, line in enumerate(lines[:-1])
                  if not line and not lines[i + 1].startswith(" ")]
        return range(max((i for i in breaks if i < changed.start), default=0),
                     min((i for i in breaks if i >= changed.stop), default=len(lines)))


class Catch(NamedTuple):
    program: str
    by: str


def time_limit(test: Test, sanitized: bool) -> int:
    return math.ceil((10 if sanitized else 3) * test.seconds + 2)


class Trials:
    def __init__(self, scratch: Path, surveyed: Sequence[str] = (".",)) -> None:
        scratch = scratch.resolve()
        scratch.mkdir(exist_ok=True)
        (scratch / ".gitignore").write_text("*\n")
        self.lock = (scratch / "lock").open("w")
        try:
            fcntl.flock(self.lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            sys.exit(f"Another run is planting faults in {scratch}")
        recipes = read_recipes()
        copy_sources(recipes, scratch / "sources")
        self.sound = Build(recipes, scratch / "sources", scratch / "sound")
        self.survey = Survey(self.sound, surveyed)
        self.programs = recipes.tests
        self.confirmed: set[tuple[str, str]] = set()
        self.record = scratch / "catches.json"
        # The test that last caught each fault, by file.
        self.catches: dict[str, dict[str, str]] = (
            json.loads(self.record.read_text()) if self.record.exists() else {})

    def source(self, path: str) -> str:
        return (self.sound.sources / path).read_text(encoding="utf-8")

    def tests_reaching(self, fault: Fault, programs: Iterable[str]) -> list[Test]:
        """Those that execute the changed lines. gcov may count a statement on its first line, so
        next come the lines before, then the function, then the file."""
        tests = [test for program in programs for test in self.survey.tests(program)]
        lines = line_keys(fault.sound)
        changed, function = fault.changed_lines(), fault.paragraph()
        before = (range(line, line + 1) for line in range(changed.start - 1, function.start, -1))
        for numbers in (changed, *before, function, range(len(lines))):
            keys = {lines[number] for number in numbers}
            if found := [test for test in tests
                         if not keys.isdisjoint(test.executed.get(fault.path, ()))]:
                return found
        return tests

    def by_promise(self, fault: Fault, tests: list[Test]) -> list[Test]:
        """Ordered by cost over a guess at the chance of a catch."""
        catches = self.catches.get(fault.path, {})
        path = Path(fault.path)
        function = {line_keys(fault.sound)[number] for number in fault.paragraph()}
        reach = {test.name: len(function.intersection(test.executed.get(fault.path, ())))
                 for test in tests}
        deepest = max(reach.values(), default=0)

        def cost_of_a_catch(test: Test) -> float:
            if catches.get(fault.name) == test.name:
                return 0
            chance = 1 + 3 * list(catches.values()).count(test.name)
            if Path(test.program).parent.name in path.parts:
                chance *= 6
            if path.stem.removeprefix("bath_") in test.name:
                chance *= 4
            if reach[test.name] == deepest:
                chance *= 20
            return test.seconds / chance

        return sorted(tests, key=cost_of_a_catch)

    def build(self, fault: Fault, sanitizers: tuple[str, ...] = ()) -> PartialBuild:
        """Of the library's units that include a header, it recompiles those with code from the
        changed function."""
        core = self.sound.recipes.core
        self.sound.core()
        users = set()
        if fault.path.endswith(".h"):
            numbers = {number + 1 for number in fault.paragraph()}
            users = {unit for unit in core
                     if numbers & self.survey.lines_with_code.get((unit.name, fault.path), set())}

        def touches(unit: Unit) -> bool:
            if users and unit in core:
                return unit in users
            return fault.path in self.sound.inputs(unit)

        build = PartialBuild(self.sound, "faulty", touches, sanitizers)
        with self.planted(fault):
            build.core()
        return build

    @contextmanager
    def planted(self, fault: Fault) -> Iterator[None]:
        path = self.sound.sources / fault.path
        try:
            path.write_text(fault.faulty, encoding="utf-8")
            yield
        finally:
            path.write_text(fault.sound, encoding="utf-8")

    def confirm(self, test: Test, build: PartialBuild) -> None:
        """A failure is a catch only if the test passes without the fault, built and run alike."""
        sanitized = bool(build.flags)
        if sanitized or (test.program, test.name) not in self.confirmed:
            control = (PartialBuild(self.sound, "control", build.touches, build.flags)
                       if sanitized else self.sound)
            outcome = run_test(control, test.program, test.name, time_limit(test, sanitized),
                               sanitized)
            if not outcome.passed:
                raise SoundCopyFails(test.name, outcome.output)
            self.confirmed.add((test.program, test.name))

    def first_to_catch(self, fault: Fault, build: PartialBuild,
                       tests: Iterable[Test]) -> Catch | None:
        sanitized = bool(build.flags)
        for test in tests:
            self.sound.program(test.program)
            with self.planted(fault):
                build.program(test.program)
            outcome = run_test(build, test.program, test.name, time_limit(test, sanitized),
                               sanitized)
            if not outcome.passed:
                self.confirm(test, build)
                self.catches.setdefault(fault.path, {})[fault.name] = test.name
                self.record.write_text(json.dumps(self.catches))
                hung = outcome.seconds >= time_limit(test, sanitized)
                how = " (time limit)" if hung else " (sanitizers)" if sanitized else ""
                return Catch(test.program, test.name + how)
        return None
