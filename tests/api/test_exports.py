"""The shared library exports what onium.h declares and the manual describes, and nothing else."""

import re
import shutil
import subprocess

import pytest
from program import BUILDDIR, SRCDIR

HEADER = SRCDIR / "src/onium.h"
DECLARED = set(re.findall(r"^ONIUM_API [^(]*\b(\w+)\(", HEADER.read_text(), re.MULTILINE))


def symbols(which):
    listing = subprocess.run(["nm", "-D", which, BUILDDIR / ".libs/libonium.so"], check=True,
                             capture_output=True, text=True).stdout
    return {line.split()[-1].split("@")[0] for line in listing.splitlines()}


def test_exports_are_the_declared_functions():
    assert "onium_run" in DECLARED
    assert symbols("--defined-only") == DECLARED


def test_the_manual_describes_each_of_them():
    manual = (SRCDIR / "docs/library.md").read_text()
    assert set(re.findall(r"^\| `(onium_\w+)\(", manual, re.MULTILINE)) == DECLARED


def test_the_library_neither_prints_nor_exits():
    assert not symbols("--undefined-only") & {"exit", "_exit", "abort", "__assert_fail", "printf",
                                              "puts", "perror", "stdout", "stderr"}


@pytest.mark.skipif(not shutil.which("c++"), reason="no C++ compiler")
def test_the_header_has_c_linkage_in_cxx():
    assembly = subprocess.run(
        ["c++", "-xc++", "-Wall", "-Wextra", "-pedantic", "-Werror", "-include", HEADER, "-S",
         "-o-", "-"], input="const char *version() { return onium_version(); }", check=True,
        capture_output=True, text=True).stdout
    assert re.search(r"\bonium_version\b", assembly)
