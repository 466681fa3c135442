"""Plants each catalogued fault in a copy of the sources, and reports the test that catches it.

Run it as `make mutants`, or `make mutants MUTANTS="NAME ..."` for some of them.
"""

import argparse
import sys
from collections.abc import Iterator
from pathlib import Path

from tests.mutants.build import BuildFailed
from tests.mutants.mutant import Mutant, catalogued_mutants
from tests.mutants.runner import cpu_seconds
from tests.mutants.survey import SoundCopyFails, Test
from tests.mutants.trial import SCRATCH, Fault, Trials


def every_test(trials: Trials, fault: Fault, likeliest: str) -> Iterator[Test]:
    """Lazily, since the other programs need no survey if the likeliest catches the fault."""
    tried = []
    for programs in ([likeliest], trials.programs):
        reaching = trials.tests_reaching(fault, programs)
        everything = [test for program in programs for test in trials.survey.tests(program)]
        for test in trials.by_promise(fault, reaching) + trials.by_promise(fault, everything):
            if test not in tried:
                tried.append(test)
                yield test


def try_mutant(trials: Trials, mutant: Mutant) -> bool:
    try:
        source = trials.source(mutant.path)
        fault = Fault(mutant.name, mutant.path, source, mutant.planted_in(source))
        catch = trials.first_to_catch(fault, trials.build(fault),
                                      every_test(trials, fault, mutant.likeliest))
    except (ValueError, FileNotFoundError, BuildFailed) as error:
        print(f"{mutant.name}\tERROR\t\t", flush=True)
        print(error, file=sys.stderr)
        return False
    print(mutant.name, "caught" if catch else "SURVIVED", *catch or ("", ""), sep="\t", flush=True)
    return catch is not None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scratch", type=Path, default=SCRATCH, help="the folder to build in")
    parser.add_argument("names", nargs="*", metavar="NAME", help="mutants to try (default: all)")
    options = parser.parse_args()
    mutants = catalogued_mutants()
    if unknown := set(options.names) - {mutant.name for mutant in mutants}:
        parser.error("no mutant is called " + ", ".join(sorted(unknown)))
    chosen = [mutant for mutant in mutants if not options.names or mutant.name in options.names]

    try:
        trials = Trials(options.scratch)
        trials.sound.core()
        print("mutant\toutcome\tprogram\ttest")
        caught = sum(try_mutant(trials, mutant) for mutant in chosen)
    except (BuildFailed, SoundCopyFails) as error:
        print(error, file=sys.stderr)
        return 1
    print(f"{caught} of {len(chosen)} mutants were caught, in {cpu_seconds():.0f} s of CPU time",
          file=sys.stderr)
    return int(caught < len(chosen))


if __name__ == "__main__":
    sys.exit(main())
