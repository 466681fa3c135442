"""Decides whether a published number is reproduced.

The paper's number stands for an interval, which its rule sets:

    error    a ± s is the point a, with the standard error s.
    digits   A number, or each end of a range, is good to half its last significant digit.
             A bound is taken as it stands.
    rough    For what was read off a simulation without an error: good to 10 %, or to half its
             last digit if that is more. A bound has the same 10 %.

Our value agrees if it lies within two standard errors, ours and the paper's combined, of that
interval.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path

from validation.common.program import Estimate
from validation.common.tsv import read_table
from validation.published.readings import PRIMARY, READINGS

REPRODUCED, DEPENDS, DIFFERS = VERDICTS = ("reproduced", "depends on the reading", "differs")

STANDARD_ERRORS = 2
ROUGH_SHARE = 0.1


def half_last_digit(number: Decimal) -> float:
    return 0.5 * 10.0 ** int(number.as_tuple().exponent)


def allowance(text: str, rule: str) -> float:
    number = Decimal(text)
    if rule == "rough":
        return max(ROUGH_SHARE * abs(float(number)), half_last_digit(number))
    # The zero of 460 is not significant.
    return half_last_digit(number if "." in text else number.normalize())


@dataclass(frozen=True)
class Claim:
    published: str
    rule: str
    unit: str = ""
    meaning: str = ""

    def marker(self) -> Estimate:
        """The number as a point with an error bar; a range is a bar that spans it."""
        if "±" in self.published:
            return Estimate(*map(float, self.published.split("±")))
        low, high = map(float, self._ends())
        return Estimate((low + high) / 2, (high - low) / 2)

    def interval(self) -> tuple[float, float]:
        centre = self.marker().value
        slack = ROUGH_SHARE * abs(centre) if self.rule == "rough" else 0
        if self.rule == "error":
            return centre, centre
        if self.published.startswith(">"):
            return centre - slack, math.inf
        if self.published.startswith("<"):
            return -math.inf, centre + slack
        low, high = self._ends()
        slack = allowance(low, self.rule) if low == high else half_last_digit(Decimal(high))
        return float(low) - slack, float(high) + slack

    def agrees(self, ours: Estimate) -> bool:
        low, high = self.interval()
        theirs = self.marker().error if self.rule == "error" else 0
        margin = STANDARD_ERRORS * math.hypot(theirs, ours.error)
        return low - margin <= ours.value <= high + margin

    def agreeing(self, ours: Mapping[str, Estimate]) -> list[str]:
        """Those readings among `ours` that agree."""
        return [name for name in READINGS if name in ours and self.agrees(ours[name])]

    def verdict(self, ours: Mapping[str, Estimate]) -> str:
        agreeing = self.agreeing(ours)
        return REPRODUCED if PRIMARY in agreeing else DEPENDS if agreeing else DIFFERS

    def _ends(self) -> tuple[str, str]:
        text = self.published.lstrip("<>")
        low, _, high = text.partition("-")
        return (low, high) if low and high else (text, text)


def read_claims(path: Path) -> dict[str, Claim]:
    rows = read_table(path)
    columns = (rows[name] for name in ("item", "published", "rule", "unit", "meaning"))
    return {str(item): Claim(*map(str, cells)) for item, *cells in zip(*columns)}


CLAIMS = read_claims(Path(__file__).with_name("claims.tsv"))
