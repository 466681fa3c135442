"""What every command shares: help, arguments, exit statuses."""

import re
import subprocess

import pytest
from program import SRCDIR, command_line, commands, onium, refusal, table


def test_version_is_that_of_the_package():
    version = re.search(r"AC_INIT\(\[onium\], \[(.*?)\]", (SRCDIR / "configure.ac").read_text())
    assert onium(version=True).stdout == f"onium {version[1]}\n"


def test_no_command_is_bad_usage():
    assert "Commands:" in refusal()


@pytest.mark.parametrize("command", commands())
def test_every_command_has_help(command):
    text = onium(command, help=True).stdout
    assert text.startswith(f"Usage: onium {command} ")
    assert text == onium("help", command).stdout == onium(command, "-h").stdout


@pytest.mark.parametrize("words, cause", [
    ("coeficients", "did you mean coefficients?"),
    ("xyzzy", "unknown command 'xyzzy'"),
    ("coefficients --temprature 200", "did you mean --temperature?"),
    ("coefficients --color-factor=2", "did you mean --colour-factor?"),
    ("coefficients -temperature 200", "did you mean --temperature?"),
    ("coefficients --xyzzy", "unknown flag --xyzzy"),
    ("coefficients --events 5", "--events does not apply to coefficients"),
    ("coefficients --temperature", "--temperature needs a value"),
    ("coefficients --temperature --cutoff 1000", "--temperature needs a value"),
    ("coefficients --temperature 0.2", "did you mean 0.2 GeV?"),
    ("coefficients --temperature -5", "--temperature: "),
    ("coefficients a.ini b.ini", "unexpected argument 'b.ini'"),
    ("coefficients absent.ini", "absent.ini"),
    ("coefficients -- --absent.ini", "--absent.ini"),
    ("phi", "usage: onium phi X..."),
])
def test_bad_usage_names_its_cause(words, cause):
    assert cause in refusal(*words.split())


@pytest.mark.parametrize("words", [
    ["--temperature", "200"],
    ["--temperature=200"],
    ["--temperature", "0.2 GeV"],
    ["--temperature", "0.2", "GeV"],
    ["--temperature", "300", "--temperature", "200"],
])
def test_ways_to_write_a_flag(words):
    assert table("coefficients", *words)["T_MeV"] == [200]


def test_flags_override_the_file_on_either_side_of_it(tmp_path):
    file = tmp_path / "medium.ini"
    file.write_text("[medium]\ntemperature = 300\ncutoff = 2 GeV\n")
    for words in [file, "--temperature", 200], ["--temperature", 200, file]:
        row = table("coefficients", *words)
        assert (row["T_MeV"], row["cutoff_MeV"]) == (200, 2000)


@pytest.mark.parametrize("words", ["--help", "--version", "phi 1", "phi 0:100:0.01"])
def test_a_failed_write_is_an_error(words):
    with open("/dev/full", "w") as full:
        done = subprocess.run(command_line(*words.split()), stdout=full, stderr=subprocess.PIPE)
    assert done.returncode == 1
    assert b"cannot write to standard output" in done.stderr
