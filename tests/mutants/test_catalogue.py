"""The mutants still fit the sources, so that `make mutants` does not rot between its runs."""

import pytest

from program import BUILDDIR, SRCDIR
from tests.mutants.mutant import catalogued_mutants

MUTANTS = catalogued_mutants()
IN_MAKEFILE = set((BUILDDIR / "Makefile").read_text("utf-8").replace("$(EXEEXT)", "").split())


@pytest.mark.parametrize("mutant", MUTANTS, ids=lambda mutant: mutant.name)
def test_mutant_applies_and_names_a_test_program(mutant):
    source = (SRCDIR / mutant.path).read_text(encoding="utf-8")
    assert mutant.planted_in(source) != source
    assert mutant.likeliest in IN_MAKEFILE


def test_names_are_unique():
    assert len({mutant.name for mutant in MUTANTS}) == len(MUTANTS)
