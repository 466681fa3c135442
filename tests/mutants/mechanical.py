"""Plants a seeded sample of mechanical faults. Each must be caught, or explained in survivors.txt.

Run it as `make mutants-mechanical`, with any arguments in MUTANTS="...".
"""

import argparse
import hashlib
import itertools
import sys
from collections import Counter
from pathlib import Path

from tests.mutants.build import SANITIZERS, SRCDIR, BuildFailed
from tests.mutants.edits import Edit, edits_of
from tests.mutants.explanations import SURVIVORS, read_explanations
from tests.mutants.parts import PARTS, Part
from tests.mutants.recipes import is_python, is_within
from tests.mutants.runner import cpu_seconds
from tests.mutants.survey import SoundCopyFails, Test
from tests.mutants.trial import SCRATCH, Fault, Trials


def split(words: str) -> list[str]:
    return words.split(",")


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--part", choices=PARTS,
                        help="the one part to try (default: each, or the one that has the PATHs)")
    parser.add_argument("--count", type=int, help="mutants to try")
    parser.add_argument("--seed", type=int, default=1, help="chooses the sample (default: 1)")
    parser.add_argument("--seconds", type=float, help="CPU time of the tests tried on one mutant")
    parser.add_argument("--tests", type=split, metavar="PATH,...",
                        help="folders or programs of the tests to try")
    parser.add_argument("--only", type=split, metavar="NAME,...",
                        help="mutants to try, as an earlier run named them, even if explained")
    parser.add_argument("--scratch", type=Path, default=SCRATCH, help="the folder to build in")
    parser.add_argument("paths", nargs="*", metavar="PATH", help="folders or files of the library")
    return parser.parse_args()


def chosen_parts(options: argparse.Namespace) -> list[Part]:
    """Of the parts that could take the paths, the last is the narrowest."""
    parts = [PARTS[options.part]] if options.part else list(PARTS.values())
    if options.paths:
        parts = [part._replace(folders=options.paths) for part in parts
                 if all(is_within(path, part.surveyed) for path in options.paths)][-1:]
    if not parts:
        raise ValueError(f"the part {options.part} does not have all of these paths")
    return [part._replace(count=options.count or part.count,
                          seconds=options.seconds or part.seconds,
                          tests=options.tests or part.tests,
                          left_out=[] if options.tests else part.left_out) for part in parts]


def all_edits(trials: Trials, paths: list[str]) -> list[Edit]:
    library = {name for unit in trials.sound.recipes.core for name in trials.sound.inputs(unit)}
    files: set[str] = set()
    for path in paths:
        found = {name for name in library if Path(name).is_relative_to(path)}
        if not found:
            sys.exit(f"{path} holds no source of the library")
        files |= found
    return [edit for name in sorted(files) for edit in edits_of(name, trials.source(name))]


def shuffled(edits: list[Edit], seed: int) -> list[Edit]:
    """An edit's place depends on its own text alone, so most of a sample outlives a change."""
    return sorted(edits, key=lambda edit: hashlib.sha1(f"{seed} {edit.name}".encode()).digest())


def affordable(tests: list[Test], seconds: float) -> list[Test]:
    chosen: list[Test] = []
    for test in tests:
        if test.seconds <= seconds or not chosen:
            chosen.append(test)
            seconds -= test.seconds
    return chosen


def try_edit(trials: Trials, edit: Edit, part: Part, reason: str | None) -> str | None:
    """Prints and returns the outcome. None if the edit does not compile or changes no code."""
    source = trials.source(edit.path)
    fault = Fault(edit.name, edit.path, source, edit.planted_in(source))
    programs = [name for name in trials.programs
                if is_within(name, part.tests) and name not in part.left_out]
    tests = affordable(trials.by_promise(fault, trials.tests_reaching(fault, programs)),
                       part.seconds)
    start = cpu_seconds()
    try:
        build = trials.build(fault)
        if build.has_the_same_code():
            return None
        catch = None if reason else trials.first_to_catch(fault, build, tests)
    except BuildFailed:
        return None
    in_c = [test for test in tests if not is_python(test.program)]
    if in_c and not catch and not reason:
        # A leak or a step beyond an array shows in almost any test that reaches it.
        catch = trials.first_to_catch(fault, trials.build(fault, SANITIZERS), in_c[:3])
    outcome = "caught" if catch else "explained" if reason else "SURVIVED"
    print(edit.name, f"{edit.path}:{fault.changed_lines().start + 1}", outcome,
          f"{cpu_seconds() - start:.1f}", catch.by if catch else reason or "", sep="\t", flush=True)
    if outcome == "SURVIVED":
        print("{}\n- {}\n+ {}".format(*edit.key), file=sys.stderr)
    return outcome


def names_in(folder: str) -> set[str]:
    files = [path for path in (SRCDIR / folder, *(SRCDIR / folder).rglob("*.[ch]"))
             if path.is_file()]
    return {edit.name for file in files
            for edit in edits_of(str(file.relative_to(SRCDIR)), file.read_text(encoding="utf-8"))}


def part_with(names: list[str], parts: list[Part]) -> Part:
    for part in parts:
        if not set(names).difference(*map(names_in, part.folders)):
            return part
    raise ValueError("no one part has mutants called " + ", ".join(names))


def try_sample(part: Part, options: argparse.Namespace) -> Counter[str]:
    explanations = read_explanations(SURVIVORS.read_text(encoding="utf-8"))
    trials = Trials(options.scratch, part.surveyed)
    trials.sound.core()
    edits = all_edits(trials, part.folders)
    for path, before, _ in sorted(explanations.keys() - {edit.key for edit in edits}):
        if is_within(path, part.folders):
            print(f"{SURVIVORS.name} explains text that has left {path}: {before}", file=sys.stderr)
    if options.only:
        edits = [edit for edit in edits if edit.name in options.only]
        explanations = {}

    print(f"Drawing from {len(edits)} edits", file=sys.stderr)
    print("mutant\tplace\toutcome\tcpu_s\tby")
    outcomes = (try_edit(trials, edit, part, explanations.get(edit.key))
                for edit in shuffled(edits, options.seed))
    return Counter(itertools.islice(filter(None, outcomes), part.count))


def main() -> int:
    try:
        options = parse_options()
        parts = chosen_parts(options)
        counts: Counter[str] = Counter()
        for part in [part_with(options.only, parts)] if options.only else parts:
            counts += try_sample(part, options)
    except (BuildFailed, SoundCopyFails, ValueError) as error:
        print(error, file=sys.stderr)
        return 1
    print(f"{counts['caught']} mutants were caught, {counts['explained']} are explained and "
          f"{counts['SURVIVED']} survived, in {cpu_seconds():.0f} s of CPU time", file=sys.stderr)
    return int(counts["SURVIVED"] > 0)


if __name__ == "__main__":
    sys.exit(main())
