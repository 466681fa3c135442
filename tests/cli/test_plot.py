"""plot: the figures' text is read back from SVG, and their data from the script for gnuplot."""

import io
import os
import re
import shutil
import xml.etree.ElementTree as xml

import h5py
import numpy as np
import pytest
from program import onium, refusal, table

pytestmark = pytest.mark.skipif(not shutil.which("gnuplot"), reason="install gnuplot-nox")


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    path = tmp_path_factory.mktemp("plot") / "box.h5"
    onium("run", pairs=3, box=2, bath="local", temperature=220, duration=20, samples=20, events=32,
          first_event=4, trajectories=2, output=path)
    return path


def texts(path):
    nodes = xml.parse(path).iter("{http://www.w3.org/2000/svg}text")
    return {"".join(node.itertext()).strip() for node in nodes}


def with_gnuplot(folder, body):
    """An environment in which gnuplot is this shell script."""
    script = folder / "bin/gnuplot"
    script.parent.mkdir()
    script.write_text(f"#!/bin/sh\n{body}\n")
    script.chmod(0o755)
    return {"PATH": f"{script.parent}:{os.environ['PATH']}"}


def curves(folder, *words, **flags):
    onium("plot", *words, output=folder / "script.svg", env=with_gnuplot(folder, "cat"), **flags)
    blocks = re.findall(r"<< END\n(.*?)END", (folder / "script.svg").read_text(), re.DOTALL)
    return [np.loadtxt(io.StringIO(block)).T for block in blocks]


def test_the_default_is_a_png_in_the_working_directory(result, tmp_path):
    assert "box.png" in onium("plot", result, cwd=tmp_path).stderr
    assert os.listdir(tmp_path) == ["box.png"]
    assert (tmp_path / "box.png").read_bytes().startswith(b"\x89PNG")


def test_a_figure_replaces_an_earlier_one(result, tmp_path):
    (tmp_path / "figure.PDF").write_text("earlier")
    onium("plot", result, quantity="msd_fm2", output="figure.PDF", cwd=tmp_path)
    assert os.listdir(tmp_path) == ["figure.PDF"]
    assert (tmp_path / "figure.PDF").read_bytes().startswith(b"%PDF")


def test_axes_have_units(result, tmp_path):
    onium("plot", result, output=tmp_path / "all.svg")
    assert texts(tmp_path / "all.svg") >= {
        "box", "plasma", "time (fm)", "bound fraction", "mean radius (fm)",
        "kinetic temperature (MeV)", "probability density (1/fm)"}
    onium("plot", result, quantity="msd_fm2", fit=True, output=tmp_path / "some.svg")
    shown = texts(tmp_path / "some.svg")
    assert shown >= {"mean square displacement (fm²)", "bound fraction", "rate equation"}
    assert "mean radius (fm)" not in shown


def test_curves_carry_values_and_errors(result, tmp_path):
    radius, nearest = curves(tmp_path, result, quantity="mean_radius_fm,nearest")
    series = table("show", result)
    np.testing.assert_allclose(
        radius, [series[name] for name in ("t_fm", "mean_radius_fm", "mean_radius_fm_err")], 1e-9)
    np.testing.assert_allclose(nearest, list(table("show", result, table="nearest").values()), 1e-9)


def test_an_events_distances_are_those_of_its_trajectory(result, tmp_path):
    drawn = np.array(curves(tmp_path, result, event=5))
    with h5py.File(result) as file:
        position = file["particles/trajectory_1/position/value"][:]
    apart = position[:, :3, None] - position[:, None, 3:]
    distance = np.linalg.norm(apart - 2 * np.round(apart / 2), axis=-1)
    np.testing.assert_allclose(drawn[0, 0], np.arange(21))
    np.testing.assert_allclose(drawn[:3, 1], np.einsum("tii->it", distance), 1e-8)
    np.testing.assert_allclose(drawn[3:, 1], distance.min(axis=2).T, 1e-8)


def test_file_names_stay_text(result, tmp_path):
    names = ["it's", "''a\"1", "`echo b`", "T_160^2 {x}", "@c", "|d", "-e", "f\\n%s#", "$g;<i>&",
             "ψ′"]
    shown = {name: name for name in names} | {"two\nlines": "two?lines", "caf\udce9": "caf?"}
    for name in shown:
        shutil.copy(result, tmp_path / f"{name}.h5")
    output = "|`echo x` '\n.svg"
    onium("plot", "--quantity=bound_fraction", f"--output={output}", "--",
          *(f"{name}.h5" for name in shown), cwd=tmp_path)
    assert texts(tmp_path / output) >= set(shown.values())
    assert len(os.listdir(tmp_path)) == len(shown) + 1


def test_every_file_is_in_each_panel_that_it_has_data_for(result, tmp_path):
    onium("run", events=8, duration=2, equilibration=5, output=tmp_path / "pair.h5")
    ends = [round(curve[0, -1]) for curve in curves(tmp_path, result, tmp_path / "pair.h5")]
    assert ends == 3 * [20, 2] + [20, 20, 2, 2] + [20, 2] + ends[-1:]


def test_files_of_one_name_are_told_apart(result, tmp_path):
    for folder in "cold", "hot":
        (tmp_path / folder).mkdir()
        shutil.copy(result, tmp_path / folder)
    onium("plot", "cold/box.h5", "hot/box.h5", fit=True, output="both.svg", cwd=tmp_path)
    assert texts(tmp_path / "both.svg") >= {"cold/box.h5", "hot/box.h5"}


@pytest.mark.parametrize("flags, cause", [
    ({"output": "figure.jpg"}, ".png, .svg or .pdf"),
    ({"output": "absent/figure.png"}, "cannot write absent/figure.png"),
    ({"quantity": "bound_fracton"}, "did you mean bound_fraction?"),
    ({"quantity": "recombination"}, "no measured table 'recombination'"),
    ({"event": 0}, "stored events are 4 to 5"),
    ({"event": "first"}, "--event needs"),
])
def test_refusals_leave_nothing(result, tmp_path, flags, cause):
    assert cause in refusal("plot", result, cwd=tmp_path, **flags)
    assert os.listdir(tmp_path) == []


def test_a_result_is_never_overwritten(result, tmp_path):
    disguised = shutil.copy(result, tmp_path / "result.png")
    assert "HDF5" in refusal("plot", result, output=disguised)
    assert disguised.read_bytes() == result.read_bytes()


def test_a_missing_gnuplot_names_its_package(result, tmp_path):
    done = onium("plot", result, cwd=tmp_path, env={"PATH": str(tmp_path)}, status=1)
    assert "gnuplot-nox" in done.stderr
    assert os.listdir(tmp_path) == []


def test_a_failing_gnuplot_leaves_the_earlier_figure(result, tmp_path):
    (tmp_path / "box.png").write_text("earlier")
    env = with_gnuplot(tmp_path, "echo half a picture; echo no such terminal >&2; exit 1")
    assert "no such terminal" in onium("plot", result, cwd=tmp_path, env=env, status=1).stderr
    assert (tmp_path / "box.png").read_text() == "earlier"
    assert sorted(os.listdir(tmp_path)) == ["bin", "box.png"]
