"""How the J/psi lifetime and the recombination time move with each assumption of the model."""

import math
import sys
from collections.abc import Iterator, Mapping
from pathlib import Path

from validation.common import drift
from validation.assumptions.figure import panels
from validation.assumptions.variants import (DEFAULT, LIFETIME, THINNING, VARIANTS, Measurement,
                                             Variant, measure)
from validation.common.figure import save
from validation.common.options import study_parser
from validation.common.program import Estimate, ProgramError, onium, table
from validation.common.tsv import parse_table, write_table

RECORDED = Path(__file__).with_name("recorded.tsv")


def write_audits(folder: Path) -> drift.Values:
    """The audit at the paper's parameters, for each flavour."""
    values = {}
    for quark in ("charm", "bottom"):
        text = onium("audit", quark=quark, temperature=160, box=4)
        (folder / f"audit_{quark}.tsv").write_text(text, encoding="utf-8")
        rows = parse_table(text)
        values[f"audit/{quark}"] = {str(name): Estimate(float(value), 0)
                                    for name, value in zip(rows["name"], rows["value"])}
    return values


def ratio(top: Estimate, bottom: Estimate) -> Estimate:
    if top is bottom:
        return Estimate(1, 0)
    value = top.value / bottom.value
    return Estimate(value, value * math.hypot(top.error / top.value, bottom.error / bottom.value))


def variant_rows(results: Mapping[Variant, Measurement]) -> Iterator[tuple[object, ...]]:
    for variant, measurement in results.items():
        for name, estimate in measurement.items():
            yield (*variant, name, *estimate, *ratio(estimate, results[DEFAULT][name]))


def study(folder: Path, quick: bool) -> drift.Values:
    results = {variant: measure(variant, folder, quick) for variant in VARIANTS}
    write_table(folder / "variants.tsv",
                ("setting", "choice", "quantity", "value", "error", "ratio", "ratio_error"),
                variant_rows(results))
    drawn = panels(results, table("coefficients", LIFETIME))
    for suffix in (".svg", ".pdf"):
        save(folder / f"variants{suffix}", drawn, columns=3)
    return write_audits(folder) | {str(variant): results[variant] for variant in VARIANTS}


def main() -> None:
    options = study_parser(__doc__).parse_args()
    folder = options.out / "assumptions"
    try:
        values = study(folder, options.quick)
    except ProgramError as error:
        sys.exit(str(error))
    drift.write_values(folder / "values.tsv", values)
    faults = drift.drifts(values, drift.read_values(RECORDED), THINNING if options.quick else 1,
                          whole=True)
    if faults:
        sys.exit("\n".join(faults))
    print(f"assumptions: every value agrees with its record; the results are in {folder}")


if __name__ == "__main__":
    main()
