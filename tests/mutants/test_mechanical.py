"""The generator of mechanical mutants, the parts that they come from, and the file of survivors."""

import sys

import pytest

from tests.mutants.edits import edits_of
from tests.mutants.explanations import SURVIVORS, read_explanations
from tests.mutants.mechanical import chosen_parts, parse_options
from tests.mutants.parts import PARTS

SOURCE = """#include "a/b.h"

/* x + 1 < y */
static void step(double *x, const char *name) {
    const double v2 = 1.5e-3;
    *x += v2;
    if (*x < 0)
        warn(name, "x - 1");
    free(x);
}
"""


def test_edits_touch_code_only():
    assert [edit.after for edit in edits_of("f.c", SOURCE)] == [
        "const double v2 = (1.5e-3 * 1.25);", ";", "*x -= v2;",
        "if (*x <= 0)", "if (*x > 0)", "if (*x < 1)", ";"]


def test_an_edit_keeps_its_name_when_other_lines_change():
    names = {edit.name for edit in edits_of("f.c", SOURCE)}
    assert names < {edit.name for edit in edits_of("f.c", "int n = 2;\n" + SOURCE)}


def test_equal_lines_need_explanations_of_their_own():
    keys = [edit.key for edit in edits_of("f.c", SOURCE + SOURCE)]
    assert len(set(keys)) == len(keys) == 14


def test_the_explanations_are_well_formed():
    text = SURVIVORS.read_text(encoding="utf-8")
    assert len(read_explanations(text)) == text.count("\n- ")


@pytest.mark.parametrize("entry", ["f.c\n- a\n+ b", "f.c\n- a\n+ b\nharmless: no", "f.c\n+ b"])
def test_an_explanation_needs_both_texts_and_a_kind(entry):
    with pytest.raises(ValueError, match="an explanation is"):
        read_explanations("Heading\n\n" + entry)


@pytest.mark.parametrize("arguments, expected", [
    ("", list(PARTS.values())),
    ("--part quantum --count 7", [PARTS["quantum"]._replace(count=7)]),
    ("src/quantum/levels", [PARTS["quantum"]._replace(folders=["src/quantum/levels"])]),
    ("src/audit", [PARTS["langevin"]._replace(folders=["src/audit"])]),
])
def test_the_arguments_choose_the_parts(arguments, expected, monkeypatch):
    monkeypatch.setattr(sys, "argv", ["mechanical", *arguments.split()])
    assert chosen_parts(parse_options()) == expected
