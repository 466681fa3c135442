"""onium run: what it stores and prints, and how it treats the output."""

import os
import pty
import re
import resource
import signal
import subprocess

import h5py
import numpy as np
import pytest

from program import command_line, onium, parse_summary, refusal, table
from result_files import (ENDLESS, SMALL, attribute, await_checkpoints, background, interrupt,
                          names_in)


@pytest.fixture
def output(tmp_path):
    return tmp_path / "out.h5"


def test_the_file_holds_what_show_prints_with_units(output):
    done = onium("run", output=output, **SMALL)
    assert done.stdout == onium("show", output, summary=True).stdout
    assert f"onium plot {output}" in done.stderr and "\r" not in done.stderr
    with h5py.File(output) as file:
        for name, column in table("show", output).items():
            np.testing.assert_array_equal(file["series"][name], column)
        for name, row in parse_summary(done.stdout).items():
            stored = file["summary"][name]
            np.testing.assert_array_equal([stored[()], stored.attrs["error"]], row)
        assert file["series/msd_fm2"].attrs["unit"] == "fm^2"
        assert file["summary/lifetime_fm"].attrs["unit"] == "fm"
        assert list(file["yields/event"]) == list(range(SMALL["events"]))
    assert names_in(output.parent) == ["out.h5"]


def test_the_file_says_how_it_was_made(output):
    onium("run", output=output, seed=2**64 - 1, temperature="0.1573 GeV", **SMALL)
    with h5py.File(output) as file:
        assert (file.attrs["format"], file.attrs["format_version"]) == (b"onium", 3)
        assert file.attrs["program_version"].decode() == onium("--version").stdout.split()[1]
        assert (file.attrs["complete"], file.attrs["events_done"]) == (1, SMALL["events"])
        given, used = file["parameters/settings"].attrs, file["parameters/used"].attrs
        assert (int(given["seed"]), given["temperature"]) == (2**64 - 1, 157.3)
        assert given["bath"] == given["dt"] == given["simd"] == b"auto"
        assert used["bath"] == b"modes" and used["simd"] in (b"avx512", b"avx2", b"portable")
        assert used["dt"] * used["steps"] == pytest.approx(SMALL["duration"], rel=1e-14)


def test_an_unwritable_output_is_refused_before_any_work(tmp_path):
    assert "No such file" in refusal("run", output=tmp_path / "no" / "out.h5", **ENDLESS)
    assert "not a regular file" in refusal("run", output=tmp_path, force=True, **ENDLESS)


def test_only_force_with_sound_settings_overwrites(output):
    output.write_text("precious")
    assert "--force" in refusal("run", output=output, **SMALL)
    assert "unstable" in refusal("run", output=output, force=True, dt=1, **SMALL)
    assert output.read_text() == "precious"
    onium("run", output=output, force=True, **SMALL)
    assert attribute(output, "complete") and names_in(output.parent) == ["out.h5"]


def test_not_even_force_overwrites_an_input(tmp_path):
    history = tmp_path / "history"
    history.write_text("0 160\n1 160\n")
    assert "is an input" in refusal("run", temperature_file=history, output="history", force=True,
                                    cwd=tmp_path, **SMALL)
    assert history.read_text() == "0 160\n1 160\n"


def test_an_overwritten_result_outlives_a_kill_of_its_successor(output):
    output.write_text("precious")
    interrupt(output, "run", output=output, force=True, how=signal.SIGKILL, **ENDLESS)
    assert not attribute(output, "complete")
    assert output.with_name("out.h5.replaced").read_text() == "precious"


def test_a_run_that_fails_at_once_puts_the_old_result_back(output):
    output.write_text("precious")
    quarks = output.with_name("quarks.txt")
    quarks.write_text("event charge x y z px py pz\n0 1 0 0 0 9e7 0 0\n0 -1 1 0 0 0 0 0\n")
    done = onium("run", output=output, force=True, initial_file=quarks, duration=1, status=1)
    assert "too large" in done.stderr and output.read_text() == "precious"
    assert names_in(output.parent) == ["out.h5", "quarks.txt"]


def test_a_second_run_at_one_output_is_refused(output):
    with background("run", output=output, threads=1, **ENDLESS) as first:
        await_checkpoints(first, output, 1)
        assert "in use by another run" in refusal("run", output=output, force=True, **SMALL)
        assert "in use by another run" in refusal("resume", output)
        assert onium("show", output, summary=True).stdout
        assert first.poll() is None
    assert attribute(output, "events", "parameters/settings") == ENDLESS["events"]


def limited(limit, size, *words, **flags):
    return subprocess.run(command_line(*words, **flags), capture_output=True, text=True,
                          preexec_fn=lambda: resource.setrlimit(limit, (size, size)), timeout=300)


def test_the_limit_on_file_size_is_met_before_any_work(output):
    large = SMALL | dict(pairs=10, trajectories=20, samples=50)
    onium("run", output=output, **large)
    earlier = output.read_bytes()
    too_little, enough = int(0.9 * len(earlier)), int(1.2 * len(earlier))
    done = limited(resource.RLIMIT_FSIZE, too_little, "run", output=output, force=True,
                   **large | dict(duration=1e7))
    assert done.returncode == 1 and "limit on file size" in done.stderr
    assert output.read_bytes() == earlier and names_in(output.parent) == ["out.h5"]
    assert limited(resource.RLIMIT_FSIZE, enough, "run", output=output, force=True,
                   **large).returncode == 0


def test_a_failed_checkpoint_leaves_the_one_before(output):
    with background("run", output=output, threads=1, **ENDLESS) as process:
        await_checkpoints(process, output, 2)
        resource.prlimit(process.pid, resource.RLIMIT_FSIZE, (1000, 1000))
        _, messages = process.communicate(timeout=300)
    assert process.returncode == 1 and f"cannot write {output}" in messages
    assert f"onium resume {output}" in messages and names_in(output.parent) == ["out.h5"]
    saved = attribute(output, "events_done")
    interrupt(output, "resume", output)
    assert attribute(output, "events_done") > saved


@pytest.mark.parametrize("settings, cause", [
    (dict(events=200000, trajectories=200000, samples=1), "limit of 100000"),
    (dict(pairs=1000, events=1000, trajectories=1000, samples=10000), "GB"),
])
def test_a_result_beyond_the_limits_is_refused(output, settings, cause):
    assert cause in refusal("run", output=output, **settings)
    assert names_in(output.parent) == []


def test_a_terminal_shows_progress_and_the_time_left(output):
    terminal, far_end = pty.openpty()
    with background("run", output=output, threads=1, stderr=far_end, **ENDLESS):
        os.close(far_end)
        shown = b""
        while b"left" not in shown:
            shown += os.read(terminal, 1000)
    os.close(terminal)
    assert re.search(rb"\r +0\.0 % done, \d+:\d\d:\d\d left", shown)


@pytest.mark.skipif("ONIUM_WITH_MPI" in os.environ, reason="built with MPI")
def test_a_build_without_mpi_refuses_several_ranks(output):
    launched = dict(OMPI_COMM_WORLD_RANK="1", OMPI_COMM_WORLD_SIZE="2")
    assert "--with-mpi" in refusal("run", output=output, env=launched, **SMALL)
    assert names_in(output.parent) == []


def test_an_unwritable_output_is_refused_with_the_line_that_names_it(tmp_path):
    settings = tmp_path / "study.ini"
    settings.write_text("[output]\noutput = absent/out.h5\n")
    assert f"{settings}:2: cannot write" in refusal("run", settings)
