import os
import shutil
import signal
import subprocess

import numpy as np
import pytest
from program import command_line, onium, parse_table, refusal, summary, table

pytestmark = pytest.mark.skipif(not shutil.which("gnuplot"), reason="install gnuplot-nox")

QUICK = {"events": 16, "duration": 2, "samples": 2, "box": 4}


def test_each_row_is_the_summary_of_that_run(tmp_path):
    rows = table("scan", "--vary", "state=jpsi,upsilon", "--vary=temperature=0.16:0.2:0.02", "GeV",
                 output="scan.svg", cwd=tmp_path, **QUICK)
    assert list(rows)[:2] == ["state", "temperature_MeV"]
    assert list(rows["state"]) == 3 * ["jpsi"] + 3 * ["upsilon"]
    assert list(rows["temperature_MeV"]) == 2 * [160, 180, 200]
    assert os.listdir(tmp_path) == ["scan.svg"]
    figure = (tmp_path / "scan.svg").read_text()
    for text in "temperature (MeV)", "final bound fraction", "state = jpsi", "state = upsilon":
        assert text in figure

    onium("run", state="upsilon", temperature=180, output=tmp_path / "one.h5", **QUICK)
    for name, estimate in summary(tmp_path / "one.h5").items():
        np.testing.assert_array_equal((rows[name][4], rows[name + "_err"][4]), estimate)
    assert np.isnan(rows["yield_jpsi"][4]) and np.isnan(rows["yield_upsilon"][0])


def test_words_on_the_axis_and_the_default_name(tmp_path):
    (tmp_path / "baths.ini").write_text("[run]\nbath = exact\n")
    rows = table("scan", "baths.ini", vary="bath=local,none", cwd=tmp_path,
                 quantity="average_energy_per_quark_MeV", **QUICK)
    assert len(set(rows["average_energy_per_quark_MeV"])) == 2
    assert (tmp_path / "baths-scan.png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize("words, cause", [
    ("", "needs a setting to vary"),
    ("--vary temperature", "KEY=VALUES"),
    ("--vary temprature=160", "did you mean temperature?"),
    ("--vary temperature=160,0.2", "did you mean 0.2 GeV?"),
    ("--vary pairs=1:2:0.5", "1.5"),
    ("--vary seed=1,2 --vary seed=3", "varied twice"),
    ("--vary threads=1,2", "does not change the results"),
    ("--vary seed=1:200:1 --vary pairs=1:200:1", "10000 points"),
    ("--vary temperature=160,400", "at temperature = 400 MeV: "),
    ("--vary dt=0.02,1", "unstable"),
    ("--vary seed=1,2 --quantity lifetim_fm", "did you mean lifetime_fm?"),
    ("--vary seed=1,2 --output scan.h5", ".png, .svg or .pdf"),
])
def test_every_point_is_checked_before_any_runs(tmp_path, words, cause):
    assert cause in refusal("scan", *words.split(), cwd=tmp_path, **QUICK)
    assert os.listdir(tmp_path) == []


def test_without_gnuplot(tmp_path):
    options = {"vary": "seed=1,2", "cwd": tmp_path, "env": {"PATH": str(tmp_path)}, **QUICK}
    done = onium("scan", status=1, **options)
    assert done.stdout == "" and "gnuplot-nox" in done.stderr and "--output none" in done.stderr
    assert list(table("scan", output="none", **options)["seed"]) == [1, 2]
    assert os.listdir(tmp_path) == []


def test_an_interrupted_scan_keeps_its_finished_points(tmp_path):
    line = command_line("scan", vary="events=8,16,1000000000", box=4, output="scan.svg")
    with subprocess.Popen(line, cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                          text=True) as scan:
        printed = "".join(scan.stdout.readline() for _ in range(3))
        scan.send_signal(signal.SIGTERM)
        rest, messages = scan.communicate()
    assert scan.returncode == 1 and rest == ""
    assert list(parse_table(printed)["events"]) == [8, 16]
    assert "2 of 3 points are finished" in messages
    assert "final bound fraction" in (tmp_path / "scan.svg").read_text()
