"""Numbers reach the notes with the right digits, and a quick study is called one."""

from pathlib import Path

import pytest

from paper import measured
from validation.common.tsv import write_table


@pytest.mark.parametrize("value, error, tex", [
    (9.108954, 0.0428, r"$9.109\pm0.043$"),
    (-1350.4, 120, r"$-1350\pm120$"),
    (2901.7, 0, "$2902$"),
    (0.58329, 0, "$0.583$"),
    (8.451e-6, 0, r"$8.45\times10^{-6}$"),
])
def test_a_number_has_the_digits_that_its_error_allows(value: float, error: float,
                                                       tex: str) -> None:
    assert measured.number(value, error) == tex


def test_a_range_is_not_taken_for_a_difference() -> None:
    assert measured.symbols("40-43") == r"40\text{--}43"
    assert measured.symbols("1e-5±1e-5") == r"1\times10^{-5}\pm1\times10^{-5}"


@pytest.mark.parametrize("growth, word", [(1, "full form"), (4, "quick form")])
def test_the_errors_tell_the_form_of_a_study(tmp_path: Path, growth: float, word: str) -> None:
    recorded = measured.rows_of(measured.STUDIES / "assumptions" / "recorded.tsv")
    write_table(tmp_path / "values.tsv", ("item", "reading", "error"),
                ((row["item"], row["reading"], growth * row["error"]) for row in recorded))
    assert word in measured.form("assumptions", tmp_path / "values.tsv")
