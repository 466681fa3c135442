"""Sets our values beside the published ones, as rows for tables.tsv, the page and the README."""

import math
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from validation.common.drift import Values
from validation.common.program import Estimate
from validation.common.tsv import write_table
from validation.published.readings import PRIMARY, PROBES, READINGS
from validation.published.verdict import CLAIMS, DEPENDS, VERDICTS, Claim

RECORDED = Path(__file__).with_name("recorded.tsv")


class Row(NamedTuple):
    item: str
    claim: Claim
    ours: dict[str, Estimate]  # by reading

    @property
    def verdict(self) -> str:
        return self.claim.verdict(self.ours)


def rows_of(values: Values) -> list[Row]:
    return [Row(item, claim, values[item]) for item, claim in CLAIMS.items() if item in values]


def tally(values: Values) -> str:
    counts = Counter(row.verdict for row in rows_of(values))
    return (f"Of {sum(counts.values())} published numbers: "
            + "; ".join(f"{verdict}, {counts[verdict]}" for verdict in VERDICTS) + ".")


def pretty(estimate: Estimate) -> str:
    """To two digits of the error, or four of an exact value."""
    if not estimate.error > 0:
        return f"{estimate.value:.4g}"
    places = max(0, 1 - math.floor(math.log10(estimate.error)))
    return f"{estimate.value:.{places}f} ± {estimate.error:.{places}f}"


def claim_cells(values: Values, only_agreeing: bool) -> Iterator[list[str]]:
    """With `only_agreeing`, alternatives show only where they decide the verdict."""
    yield ["item", "unit", "published", "ours", "verdict",
           "agrees under" if only_agreeing else "other readings"]
    for row in rows_of(values):
        item, claim, ours = row
        if only_agreeing:
            agreeing = claim.agreeing(ours) if row.verdict == DEPENDS else []
            others = ", ".join(f"{name} ({pretty(ours[name])})" for name in agreeing)
        else:
            item += "\n" + claim.meaning
            others = "\n".join(f"{name}: {pretty(value)}{' ✓' * claim.agrees(value)}"
                               for name, value in ours.items() if name != PRIMARY)
        yield [item, claim.unit, claim.published, pretty(ours[PRIMARY]), row.verdict, others]


def reading_cells(values: Values) -> Iterator[list[str]]:
    """What each reading gains and loses against the primary one, over the cells it changes."""
    yield ["reading", "meaning", "cells", "agree", "primary agrees"]
    for name, meaning in (READINGS | PROBES).items():
        if rows := [row for row in rows_of(values) if name in row.ours]:
            yield [name, meaning, str(len(rows)),
                   *(str(sum(row.claim.agrees(row.ours[reading]) for row in rows))
                     for reading in (name, PRIMARY))]


def balance_cells(values: Values) -> Iterator[list[str]]:
    routes = ("gibbs", "equilibrium", "fit", "published", "binding")
    yield ["T (MeV)", "Gibbs integral", "equilibrium", "our fit", "Table 3", "Gibbs, E < 0"]
    for item in values:
        if item.startswith("check/balance_gibbs_"):
            temperature = item.rpartition("_")[2]
            yield [temperature, *(pretty(values[f"check/balance_{route}_{temperature}"][PRIMARY])
                                  for route in routes)]


def check_cells(values: Values) -> Iterator[list[str]]:
    yield ["item", "reading", "ours"]
    for item in sorted(values.keys() - CLAIMS.keys()):
        for reading, estimate in values[item].items():
            yield [item, reading, pretty(estimate)]


def write_tables(folder: Path, values: Values) -> None:
    rows = rows_of(values)
    write_table(folder / "tables.tsv", ("item", "published", "ours", "error", "reading", "verdict"),
                ((row.item, row.claim.published, *row.ours[PRIMARY], PRIMARY, row.verdict)
                 for row in rows))
    write_table(folder / "readings.tsv",
                ("item", "published", "ours", "error", "reading", "agrees"),
                ((row.item, row.claim.published, *estimate, reading,
                  "yes" if row.claim.agrees(estimate) else "no")
                 for row in rows for reading, estimate in row.ours.items()))
