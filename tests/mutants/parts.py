"""The parts of the library that mechanical mutants are drawn from, each with its own sample."""

from typing import NamedTuple


class Part(NamedTuple):
    folders: list[str]
    count: int  # of mutants
    seconds: float  # of CPU time, for the tests tried on one mutant
    tests: list[str]  # folders or programs
    left_out: list[str]  # programs
    surveyed: list[str]  # the folders whose lines gcov counts


PARTS = {
    "langevin": Part(
        folders=["src/plasma", "src/htl", "src/langevin/dynamics", "src/langevin/states",
                 "src/langevin/model", "src/langevin/observables"],
        count=200, seconds=8, tests=["tests"], left_out=[], surveyed=["."]),
    # No test here reads a stored result, which would notice a change without knowing it is wrong.
    "quantum": Part(
        folders=["src/quantum", "src/collision"],
        count=100, seconds=12, tests=["tests/quantum", "tests/collision"],
        left_out=["tests/quantum/test_mesolve.py", "tests/quantum/test_references.py"],
        surveyed=["src/quantum", "src/collision"]),
}
