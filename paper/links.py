"""Holds the notes to the code: what they name must exist. preamble.tex defines the macros."""

import re
from collections.abc import Iterator
from pathlib import Path

# A definition starts in the first column, and has a body where a declaration has a semicolon.
DEFINITION = re.compile(r"^\w[\w *]*?[ *](?:LANE_NAME\((\w+)\)|(\w+))\([^;{}]*\)\s*\{", re.M)
TEST = re.compile(r"^Test\(\s*(\w+),\s*(\w+)", re.M)
C_COMMENT = re.compile(r"/\*.*?\*/|//[^\n]*", re.S)

TEX_COMMENT = re.compile(r"(?<!\\)%.*")
NAME = re.compile(r"\\(fn|testfn|test|suite|file)\{([^}]*)\}")
EQUATION = re.compile(r"\\begin\{equation\}.*?\\end\{equation\}", re.S)
ARGUMENT = r"\s*\{((?:[^{}]|\{[^{}]*\})*)\}"
CHECKED = re.compile(r"\s*\\checked" + 2 * ARGUMENT)
OTHER_NUMBERING = re.compile(r"\\begin\{(?:align|alignat|flalign|gather|multline|eqnarray)\}"
                             r"|\\tag\b")


def c_sources(root: Path, *folders: str) -> str:
    paths = (path for folder in folders for path in (root / folder).rglob("*.[ch]"))
    return "\n".join(C_COMMENT.sub("", path.read_text(encoding="utf-8")) for path in paths)


def functions(source: str) -> set[str]:
    return {lane or plain for lane, plain in DEFINITION.findall(source)}


def known_names(root: Path) -> dict[str, set[str]]:
    """By the macro that may name them."""
    test_source = c_sources(root, "tests", "validation")
    tests = TEST.findall(test_source)
    return {"fn": functions(c_sources(root, "src", "quad")),
            "testfn": functions(test_source),
            "test": {f"{suite}/{name}" for suite, name in tests},
            "suite": {suite for suite, _ in tests}}


def macros_in(text: str) -> set[str]:
    return {macro for macro, _ in NAME.findall(text)}


def equation_faults(text: str) -> Iterator[tuple[int, str]]:
    for other in OTHER_NUMBERING.finditer(text):
        yield other.start(), f"{other[0]} numbers equations: use one equation environment for each"
    for equation in EQUATION.finditer(text):
        checked = CHECKED.match(text, equation.end())
        if not checked:
            yield equation.start(), "\\checked{functions}{tests} must follow a numbered equation"
            continue
        if not macros_in(checked[1]) & {"fn", "testfn"}:
            yield equation.start(), "the equation names no function"
        if "test" not in macros_in(checked[2]):
            yield equation.start(), "the equation names no test"


def name_faults(text: str, root: Path, known: dict[str, set[str]]) -> Iterator[tuple[int, str]]:
    for match in NAME.finditer(text):
        macro, name = match.groups()
        if not ((root / name).exists() if macro == "file" else name in known[macro]):
            yield match.start(), f"{match[0]} does not exist"


def faults(root: Path) -> list[str]:
    """One line for each broken link in the notes of the source tree `root`."""
    known = known_names(root)
    found = []
    for path in sorted((root / "paper").glob("*.tex")):
        text = TEX_COMMENT.sub("", path.read_text(encoding="utf-8"))
        for offset, fault in sorted([*equation_faults(text), *name_faults(text, root, known)]):
            line = 1 + text.count("\n", 0, offset)
            found.append(f"paper/{path.name}:{line}: {fault}")
    return found
