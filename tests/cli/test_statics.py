"""coefficients, potential and phi against values computed with mpmath."""

import numpy as np
import pytest
from program import SRCDIR, parse_table, refusal, table


def reference(name):
    return parse_table((SRCDIR / "tests/support/reference" / name).read_text())


def listed(values):
    return ",".join(map(str, values))


def test_coefficients():
    expected = reference("coefficients.tsv")
    for i, temperature in enumerate(expected["T_MeV"]):
        row = table("coefficients", temperature=temperature, cutoff=expected["cutoff_MeV"][i],
                    mass=expected["mass_MeV"][i])
        assert list(row) == list(expected)
        for name in row:
            assert row[name] == pytest.approx([expected[name][i]], rel=1e-10), name


def test_potential():
    expected = reference("kernels.tsv")
    for temperature, cutoff in set(zip(expected["T_MeV"], expected["cutoff_MeV"])):
        chosen = (expected["T_MeV"] == temperature) & (expected["cutoff_MeV"] == cutoff)
        rows = table("potential", temperature=temperature, cutoff=cutoff,
                     r=listed(expected["r_fm"][chosen]))
        assert list(rows) == list(expected)
        for name in rows:
            wanted = expected[name][chosen]
            assert np.all(abs(rows[name] - wanted) <= 1e-10 * abs(wanted).max()), name


def test_phi():
    expected = reference("phi.tsv")
    rows = table("phi", *expected["x"])
    assert list(rows) == ["x", "phi"]
    assert np.array_equal(rows["x"], expected["x"])
    np.testing.assert_allclose(rows["phi"], expected["phi"], rtol=1e-10)


def test_flavour_sets_the_mass():
    assert table("coefficients", quark="bottom")["mass_MeV"] == [4200]
    assert table("coefficients", state="upsilon")["mass_MeV"] == [4200]


def test_a_temperature_history_needs_one_temperature_chosen(tmp_path):
    file = tmp_path / "cooling.ini"
    file.write_text("[medium]\ntemperature_file = cooling.tsv\n")
    assert "choose one temperature" in refusal("coefficients", file)
    assert table("coefficients", file, temperature=300)["T_MeV"] == [300]


def test_numbers_keep_every_bit():
    awkward = [0.1 + 0.2, np.nextafter(1, 2), 1 / 3e7]
    assert list(table("phi", *awkward)["x"]) == awkward


@pytest.mark.parametrize("text, distances", [
    ("0:0.3:0.1", [0, 0.1, 0.2, 0.3]),  # 0.3 / 0.1 is just below 3
    ("0.1:0.7:0.2", [0.1, 0.3, 0.5, 0.7]),
    ("0:1:0.4", [0, 0.4, 0.8]),
    ("0.3:0:-0.1", [0.3, 0.2, 0.1, 0]),
    ("1:1:1", [1]),
    ("2 fm, 0:1:0.5 fm,1.5D0", [2, 0, 0.5, 1, 1.5]),
])
def test_lists_and_ranges(text, distances):
    assert list(table("potential", r=text)["r_fm"]) == distances


@pytest.mark.parametrize("text, cause", [
    ("0.1,-1", "not '-1'"), ("nan", "not 'nan'"), ("1 GeV", "not '1 GeV'"), ("1,,2", "empty"),
    ("0:1", "FIRST:LAST:STEP"), ("0:1:0.1:2", "FIRST:LAST:STEP"), ("0:x:1", "numbers in fm"),
    ("0:1:0", "does not lead"), ("0:1:-1", "does not lead"), ("0:1:1e-12", "more than"),
])
def test_bad_distances_print_no_rows(text, cause):
    assert cause in refusal("potential", r=text)


def test_phi_refuses_a_negative_argument():
    assert "not '-1'" in refusal("phi", 1, -1)
