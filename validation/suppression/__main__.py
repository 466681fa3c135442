"""R_AA of Upsilon(1S), (2S) and (3S) beside CMS's and STAR's, for two models and two freeze-outs.

Nothing is fitted. The study fails if a value has moved from its recorded one, or is far from that
of a separate implementation of the fireball.
"""

import sys
from pathlib import Path
from typing import NamedTuple

import numpy as np

from validation.common import drift, program
from validation.common.figure import BLACK, Panel, save
from validation.common.options import study_parser
from validation.common.program import Estimate
from validation.common.tsv import Table, read_table, write_table

HERE = Path(__file__).parent
STATES = ("1S", "2S", "3S")
MODELS = {"qtraj": "QTRAJ's model", "screened": "screened HTL"}
FREEZE_OUTS = (160, 190)
EXPERIMENTS = {"PbPb5020": "CMS", "AuAu200": "STAR"}
CLASSES = {"PbPb5020": "0-5,5-10," + ",".join(f"{low}-{low + 10}" for low in range(10, 100, 10)),
           "AuAu200": ",".join(f"{low}-{low + 10}" for low in range(0, 60, 10))}
ACCURACY = {"paths": 1024, "tolerance": 0.01}  # below the measurements' errors
QUICK = {"paths": 256, "tolerance": 0.03}
PROTOTYPE_ACCURACY = {"paths": 2048, "tolerance": 0.005}
PROTOTYPE_SHARES = {"1S": 0.03, "2S": 0.1, "3S": 0.1}


class Case(NamedTuple):
    system: str
    model: str
    freeze_out: int

    @property
    def name(self) -> str:
        return "_".join(map(str, self))


Curves = dict[Case, Table]
PROTOTYPE_CASE = Case("PbPb5020", "qtraj", 190)
QUICK_CLASSES = {PROTOTYPE_CASE: "40-50", Case("AuAu200", "screened", 190): "50-60"}


def compute(output: Path, case: Case, classes: str, accuracy: dict[str, float]) -> Table:
    return program.table("raa", HERE / f"{case.model}.ini", system=case.system, centrality=classes,
                         freeze_out=case.freeze_out, figure="none", force=True, output=output,
                         **accuracy)


def class_names(rows: Table) -> list[str]:
    return [f"{low:g}-{high:g}"
            for low, high in zip(rows["centrality_low"], rows["centrality_high"])]


def estimates(rows: Table, state: str) -> dict[str, Estimate]:
    return {name: Estimate(float(value), float(error)) for name, value, error in zip(
        class_names(rows), rows[f"raa_{state}"], rows[f"raa_{state}_err"])}


def measured(system: str, state: str) -> Table:
    rows = read_table(HERE / f"{EXPERIMENTS[system].lower()}.tsv")
    for side in "up", "down":
        rows[f"error_{side}"] = np.hypot(rows["statistical"], rows[f"systematic_{side}"])
    return {name: column[rows["state"] == state] for name, column in rows.items()}


def compare(rows: Table, state: str, data: Table) -> tuple[float, float]:
    """chi^2 for each point, as `--data` defines it, and the mean of ours over theirs."""
    low, high = rows["centrality_low"], rows["centrality_high"]
    inside = (low >= data["centrality_low"][:, None]) & (high <= data["centrality_high"][:, None])
    weights = inside * (high - low) * rows["collisions"]
    ours = weights @ rows[f"raa_{state}"] / weights.sum(axis=1)
    errors = np.where(ours > data["raa"], data["error_up"], data["error_down"])
    return float(np.mean(((ours - data["raa"]) / errors) ** 2)), float(np.mean(ours / data["raa"]))


def draw(curves: Curves, system: str, state: str) -> Panel:
    panel = Panel("participants", "R_AA", f"Υ({state}), {system}", (0, 410), (0, 1.2))
    for case, rows in curves.items():
        later = case.freeze_out != FREEZE_OUTS[0]
        if case.system == system:
            panel.band(rows["participants"], rows[f"raa_{state}"], rows[f"raa_{state}_err"],
                       f"{MODELS[case.model]}, {case.freeze_out} MeV", same_colour=later,
                       dashed=later)
    data = measured(system, state)
    if data["raa"].size:
        panel.points(data["participants"], data["raa"],
                     (data["error_up"] + data["error_down"]) / 2, EXPERIMENTS[system], colour=BLACK)
    return panel


def report(folder: Path, curves: Curves) -> None:
    panels = [draw(curves, system, state) for system in EXPERIMENTS for state in STATES]
    for suffix in (".svg", ".pdf", ".png"):
        save(folder / f"raa{suffix}", panels, columns=len(STATES))
    write_table(folder / "measured.tsv",
                ("system", "model", "freeze_out_MeV", "state", "chi2_per_point", "ratio"),
                ((*case, state, *compare(rows, state, data)) for case, rows in curves.items()
                 for state in STATES if (data := measured(case.system, state))["raa"].size))


def against_prototype(folder: Path, rows: Table) -> list[str]:
    """One line for each value that is off by more than its share and two of our errors."""
    prototype = read_table(HERE / "prototype.tsv")
    pairs = [(name, state, float(prototype[f"raa_{state}"][class_names(prototype).index(name)]),
              *ours) for state in STATES for name, ours in estimates(rows, state).items()]
    write_table(folder / "prototype.tsv", ("centrality", "state", "theirs", "ours", "error"), pairs)
    return [f"{state} in {name} % is {ours:.4f} ± {error:.4f}, and the prototype's {theirs}"
            for name, state, theirs, ours, error in pairs
            if not abs(ours - theirs) <= PROTOTYPE_SHARES[state] * theirs + 2 * error]


def main() -> int:
    options = study_parser(__doc__).parse_args()
    folder = options.out / ("suppression-quick" if options.quick else "suppression")
    folder.mkdir(parents=True, exist_ok=True)
    classes = QUICK_CLASSES if options.quick else {
        Case(system, model, freeze_out): CLASSES[system]
        for system in EXPERIMENTS for model in MODELS for freeze_out in FREEZE_OUTS}
    curves = {case: compute(folder / f"{case.name}.h5", case, classes[case],
                            QUICK if options.quick else ACCURACY) for case in classes}
    values = {f"{case.name}/{state}": estimates(rows, state)
              for case, rows in curves.items() for state in STATES}
    drift.write_values(folder / "values.tsv", values)
    if not options.quick:
        report(folder, curves)
    faults = against_prototype(folder, curves[PROTOTYPE_CASE] if options.quick else compute(
        folder / "prototype.h5", PROTOTYPE_CASE,
        ",".join(class_names(read_table(HERE / "prototype.tsv"))), PROTOTYPE_ACCURACY))
    faults += drift.drifts(values, drift.read_values(HERE / "recorded.tsv"), 1, not options.quick)
    print("\n".join([*faults, f"suppression: {'FAILED' if faults else 'passed'}; see {folder}"]))
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
