"""The examples work as their comments say, and the manual keeps up with the program."""

import re
import shlex
import shutil

import pytest
from program import BUILDDIR, SRCDIR, commands, onium

EXAMPLES = sorted((SRCDIR / "examples").glob("*.ini"))


@pytest.mark.skipif(not shutil.which("gnuplot"), reason="install gnuplot-nox")
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda path: path.name)
def test_the_commands_in_an_example(example, tmp_path):
    text = example.read_text()
    assert not re.search(r"^output\b", text, re.MULTILINE), "installed examples are read-only"
    first, *others = map(shlex.split, re.findall(r"^# +onium (.*)", text, re.MULTILINE))
    first[first.index(f"examples/{example.name}")] = example
    assert "dt_fm" in onium(*first, events=16, cwd=tmp_path).stdout
    for words in others:
        onium(*words, cwd=tmp_path)
    assert (tmp_path / f"{example.stem}{'.h5' if first[0] == 'run' else '-scan.png'}").exists()


def test_every_example_is_installed():
    listed = set(re.findall(r"examples/(\S+)", (SRCDIR / "examples/Local.am").read_text()))
    assert {path.name for path in EXAMPLES} <= listed and "jpsi.ini" in listed


@pytest.mark.parametrize("command", commands())
def test_the_manual_and_man_page_cover(command):
    text = onium("help", command).stdout
    own_flags = re.findall(r"^  (--[\w-]+)(?: |$)", text, re.MULTILINE)
    manual = (SRCDIR / "docs/commands.md").read_text()
    assert f"onium {command}" in manual
    assert [flag for flag in own_flags if flag not in manual] == []
    page = (BUILDDIR / "onium.1").read_text().replace("\\-", "-")
    assert f'.SS "onium {command} ' in page
    for flag in re.findall(r"^  (--[\w-]+)", text, re.MULTILINE):
        assert f".TP\n\\fB{flag}\\fR" in page
