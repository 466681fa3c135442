"""The verdicts and the drift check of validation/published, and that its README is current."""

import math

import pytest

from validation.common import drift
from validation.common.program import Estimate
from validation.published import comparison, readme
from validation.published.numerics import derived, solve
from validation.published.readings import PRIMARY, PROBES, READINGS
from validation.published.verdict import CLAIMS, DEPENDS, DIFFERS, REPRODUCED, Claim


@pytest.mark.parametrize("published, rule, interval", [
    ("4.9±0.2", "error", (4.9, 4.9)),
    ("1e-5±1e-5", "error", (1e-5, 1e-5)),
    ("460", "digits", (455, 465)),
    ("1.15", "digits", (1.145, 1.155)),
    ("0", "digits", (-0.5, 0.5)),
    ("0.0", "digits", (-0.05, 0.05)),
    ("40-43", "digits", (39.5, 43.5)),
    ("28-30", "digits", (27.5, 30.5)),
    (">600", "digits", (600, math.inf)),
    ("1000", "rough", (900, 1100)),
    ("4", "rough", (3.5, 4.5)),
    ("-1.0", "rough", (-1.1, -0.9)),
    (">10", "rough", (9, math.inf)),
    ("<1", "rough", (-math.inf, 1.1)),
])
def test_a_published_number_stands_for_an_interval(published, rule, interval):
    assert Claim(published, rule).interval() == pytest.approx(interval)


def test_agreement_is_within_two_combined_errors():
    claim = Claim("10±3", "error")
    assert claim.agrees(Estimate(19.9, 4)) and claim.agrees(Estimate(0.1, 4))
    assert not claim.agrees(Estimate(20.1, 4)) and not claim.agrees(Estimate(-0.1, 4))
    assert not claim.agrees(Estimate(math.nan, 4))


def test_the_width_of_a_range_is_no_error():
    assert Claim("40-43", "digits").agrees(Estimate(43.6, 0.1))
    assert not Claim("40-43", "digits").agrees(Estimate(43.8, 0.1))


def test_only_readings_decide_the_verdict():
    claim, near, far = Claim("2.7", "digits"), Estimate(2.7, 0), Estimate(3, 0)
    assert claim.verdict({PRIMARY: near, "printed-scheme": far}) == REPRODUCED
    assert claim.verdict({PRIMARY: far, "printed-scheme": near}) == DEPENDS
    assert claim.verdict({PRIMARY: far, "printed-scheme": far, "finer-steps": near}) == DIFFERS


def faults(now, then, thinning=1):
    return drift.drifts({"x": {PRIMARY: now}}, {"x": {PRIMARY: then}}, thinning, whole=True)


def test_a_value_may_move_by_its_errors_and_no_further():
    then, limit = Estimate(10, 0.3), 0.5 * 3.2905  # 1 in 1000 lies beyond 3.2905 sigma
    assert not faults(Estimate(10 - 0.99 * limit, 0.4), then)
    assert "x (prepared-at-160)" in faults(Estimate(10 - 1.01 * limit, 0.4), then)[0]
    assert faults(Estimate(math.nan, 0.4), then)


def test_a_quick_run_without_counts_borrows_the_recorded_error():
    assert not faults(Estimate(0, 0), Estimate(1, 0.1), thinning=16)
    assert faults(Estimate(0, 0), Estimate(1, 0.1))


def test_an_exact_value_may_move_by_rounding_only():
    assert not faults(Estimate(463.1 + 1e-6, 0), Estimate(463.1, 0))
    assert faults(Estimate(463.11, 0), Estimate(463.1, 0))
    assert faults(Estimate(1e-9, 0), Estimate(0, 0))


def test_lost_and_unrecorded_values_are_faults():
    one = {"x": {PRIMARY: Estimate(1, 0)}}
    two = one | {"y": {PRIMARY: Estimate(2, 0)}}
    assert drift.drifts(one, two, 1, whole=True) and drift.drifts(two, one, 1, whole=False)
    assert not drift.drifts(one, two, 1, whole=False)


def test_errors_propagate_and_roots_are_found():
    assert derived(math.hypot, Estimate(3, 0.5), Estimate(4, 1)) == pytest.approx(
        (5, math.hypot(0.3, 0.8)), rel=1e-3)
    assert solve(math.cosh, 10, guess=2) == pytest.approx(math.acosh(10), rel=1e-9)


def test_the_record_has_every_published_number_and_only_declared_readings():
    recorded = drift.read_values(comparison.RECORDED)
    assert {item for item in recorded if not item.startswith("check/")} == set(CLAIMS)
    assert all(PRIMARY in readings for readings in recorded.values())
    assert set().union(*recorded.values()) == set(READINGS | PROBES)


def test_the_readme_shows_the_recorded_values():
    assert readme.PATH.read_text(encoding="utf-8") == readme.current()
