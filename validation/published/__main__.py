"""Recomputes Sect. 5 of arXiv:1503.03857. Fails if a value has drifted from its recorded one."""

import argparse
import sys
from pathlib import Path

from validation.common import drift
from validation.common.figure import save
from validation.common.options import study_parser
from validation.common.program import ProgramError
from validation.published import comparison, page, record
from validation.published.lab import Lab
from validation.published.studies import (brownian, cutoff, equilibrium, hot, lifetimes, radii,
                                          recombination, statics, survival)

STUDIES = {module.__name__.rpartition(".")[2]: module.study
           for module in (statics, brownian, radii, lifetimes, equilibrium, recombination,
                          survival, hot, cutoff)}


def parse_arguments() -> argparse.Namespace:
    parser = study_parser(__doc__)
    parser.add_argument("studies", nargs="*", metavar="STUDY",
                        help=f"any of {', '.join(STUDIES)} (default: all)")
    arguments = parser.parse_args()
    for name in arguments.studies:
        if name not in STUDIES:
            parser.error(f"there is no study '{name}': choose from {', '.join(STUDIES)}")
    return arguments


def report(lab: Lab, folder: Path) -> None:
    for figure in lab.figures:
        save(lab.folder / f"{figure.name}.svg", figure.panels)
    (lab.folder / "commands.txt").write_text("".join(f"{line}\n" for line in lab.commands),
                                             encoding="utf-8")
    comparison.write_tables(folder, lab.values)
    page.write(folder / "report.html", lab)
    print(comparison.tally(lab.values), "See", folder / "report.html")


def main() -> int:
    arguments = parse_arguments()
    whole = not arguments.studies
    # A part of the studies leaves the report of all of them alone.
    folder = arguments.out if whole else arguments.out / "+".join(arguments.studies)
    lab = Lab(folder / "published", arguments.quick)
    for name in arguments.studies or STUDIES:
        print(f"published: {name}", flush=True)
        STUDIES[name](lab)
    report(lab, folder)
    if whole and not arguments.quick:
        record.propose(lab)

    faults = drift.drifts(lab.values, drift.read_values(comparison.RECORDED), lab.thinning, whole)
    for fault in faults:
        print("drift:", fault, file=sys.stderr)
    return 1 if faults else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (ProgramError, OSError) as error:
        sys.exit(str(error))
