"""Files of format version 1 stay readable, and files that cannot be trusted are refused."""

import shutil

import h5py
import numpy as np
import pytest

from program import SRCDIR, onium, refusal, summary, table
from result_files import attribute, names_in

FIXTURES = SRCDIR / "tests/output/version-1"


def copy_of(name, folder):
    return shutil.copyfile(FIXTURES / name, folder / name)


@pytest.fixture
def checkpoint(tmp_path):
    return copy_of("checkpoint.h5", tmp_path)


def assert_shows_the_finished_run(path, tolerance):
    series = table("show", path)
    with h5py.File(FIXTURES / "finished.h5") as stored:
        assert stored.attrs["format_version"] == 1 and "msd_fm2" in stored["series"]
        for name, column in stored["series"].items():
            np.testing.assert_allclose(series[name], column, rtol=tolerance, atol=tolerance)


def test_a_version_1_result_shows_what_it_showed_then():
    assert_shows_the_finished_run(FIXTURES / "finished.h5", 1e-12)
    rows = summary(FIXTURES / "finished.h5")
    with h5py.File(FIXTURES / "finished.h5") as stored:
        for name, row in stored["summary"].items():
            np.testing.assert_allclose(rows[name], [row[()], row.attrs["error"]], rtol=1e-12)


def test_a_version_1_result_can_be_extended(tmp_path):
    result = copy_of("finished.h5", tmp_path)
    onium("resume", result, events=4)
    assert attribute(result, "events_done") == 4


def test_a_version_1_checkpoint_resumes_inside_its_events(checkpoint):
    with h5py.File(checkpoint) as stored:
        assert stored["state/parked"].size > 0 and not stored.attrs["complete"]
    onium("resume", checkpoint)
    assert_shows_the_finished_run(checkpoint, 1e-4)  # a later version may refine its tables


def test_a_setting_that_is_newer_than_the_file_takes_its_default(checkpoint):
    with h5py.File(checkpoint, "r+") as file:
        del file["parameters/settings"].attrs["colour_factor"]
    assert "colour_factor = 1\n" in onium("show", checkpoint, settings=True).stdout


def test_resume_and_merge_mention_another_release(checkpoint):
    finished = copy_of("finished.h5", checkpoint.parent)
    for path in checkpoint, finished:
        with h5py.File(path, "r+") as file:
            file.attrs["program_version"] = np.bytes_("0.0")
    assert "another version" in onium("resume", checkpoint).stderr
    assert "another version" in onium("merge", finished, output=f"{finished}.all").stderr
    assert "another version" not in onium("resume", checkpoint, events=4).stderr


def assert_refused(path, cause):
    before = path.read_bytes()
    for words in ["show", path], ["resume", path], ["merge", path, "--output", f"{path}.all"]:
        message = refusal(*words)
        assert str(path) in message and cause in message and message.count("\n") == 1
    assert path.read_bytes() == before and names_in(path.parent) == [path.name]


@pytest.mark.parametrize("length, cause", [(0, "not an HDF5 file"), (30, "truncated"),
                                           (5000, "truncated"), (-1, "truncated")])
def test_a_truncated_file_is_refused(checkpoint, length, cause):
    checkpoint.write_bytes(checkpoint.read_bytes()[:length])
    assert_refused(checkpoint, cause)


def test_a_foreign_file_is_refused(checkpoint):
    with h5py.File(checkpoint, "w") as file:
        file["series"] = np.arange(3)
        file.attrs.update(format="theirs", format_version=1)
    assert_refused(checkpoint, "not an onium result")


def test_a_flipped_bit_in_a_parked_event_is_refused(checkpoint, monkeypatch):
    monkeypatch.setenv("ASAN_OPTIONS", "detect_leaks=0")  # HDF5 leaks the damaged header
    with h5py.File(checkpoint) as file:
        parked = file["state/parked"][:].tobytes()
    image = bytearray(checkpoint.read_bytes())
    image[image.index(parked) + 64] ^= 1
    checkpoint.write_bytes(image)
    assert_refused(checkpoint, "damaged")


@pytest.mark.parametrize("group, name, value, cause", [
    ("/", "format_version", 4, "format version 4"),
    ("parameters/settings", "flow", 1.0, "newer onium"),
    ("parameters/settings", "temperature", -1.0, "out of range"),
    ("parameters/settings", "samples", 4, "damaged"),
    ("parameters/settings", "events", 4, "cannot be used"),
    ("parameters/used", "dt", np.nan, "damaged"),
    ("parameters/used", "steps", 7, "damaged"),
])
def test_an_attribute_that_does_not_fit_is_refused(checkpoint, group, name, value, cause):
    with h5py.File(checkpoint, "r+") as file:
        file[group].attrs[name] = value
    assert_refused(checkpoint, cause)


@pytest.mark.parametrize("name, change", [
    ("parameters/initial/events", lambda events: events + np.uint64(1)),
    ("parameters/initial/particles", lambda particles: particles[:-1]),
    ("parameters/temperature_table/t_fm", lambda times: times[::-1]),
    ("state/pending", lambda _: np.array([[0, 99]])),
    ("state/parked", lambda parked: parked[:-1]),
    ("state/parked", lambda parked: parked + 1e15),
    ("state/trajectories", lambda frames: frames[:-6]),
    ("state/tallies/nearest", lambda tally: tally[1:]),
])
def test_a_dataset_that_does_not_fit_is_refused(checkpoint, name, change):
    with h5py.File(checkpoint, "r+") as file:
        values = change(file[name][:])
        del file[name]
        file[name] = values
    assert_refused(checkpoint, "")
