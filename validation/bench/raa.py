"""Times `onium raa` for nine centralities of the Bjorken fireball, beside an earlier release.

Plain Monte Carlo would solve each random path on its own, with `onium run` from both sources. It
needs (scatter / sampling error)^2 paths in each medium for the same errors of 1S and 2S. Its cost
for a path is that of a fireball's typical history, at a tolerance of 0.01.
"""

from pathlib import Path

import numpy as np

from validation.bench.baseline import Timing, baseline_program, timed
from validation.bench.row import Row, report
from validation.common import program
from validation.common.options import study_parser
from validation.common.tsv import parse_table

MODELS: dict[str, dict[str, object]] = {
    "dipole": {"mass": 4730, "potential": "coulomb", "interaction": "dipole",
               "frequency": "linear", "kappa_hat": 4},
    "htl": {"mass": 4730},
}
THREADS = 2
STATES = ("1S", "2S", "3S")
TYPICAL_PATH = {"cooling": "bjorken", "temperature": 320, "tau0": 0.6, "vacuum_time": 0.6}


def nine_centralities(onium: str, result: Path, model: str, threads: int) -> Timing:
    return timed(onium, "raa", threads=threads, output=result, force=True, figure="none",
                 **MODELS[model])


def largest_error(timing: Timing, state: str) -> float:
    rows = parse_table(timing.printed)
    return float(max(rows[f"raa_{state}_err"] / rows[f"raa_{state}"]))


def plain_seconds(result: Path, model: str) -> float:
    parts = program.table("show", result, table="errors")
    hot = parts["sampling_1S"] > 1e-9
    paths = np.max([(parts[f"scatter_{state}"][hot] / parts[f"sampling_{state}"][hot]) ** 2
                    for state in STATES[:2]], axis=0).sum()
    one_path = sum(timed(program.ONIUM, "run", method="lindblad", quark="bottom", state=source,
                         tolerance=0.01, samples=1, threads=1, output=result, force=True,
                         **MODELS[model], **TYPICAL_PATH).cpu for source in ("point_S", "point_P"))
    return float(paths * one_path / THREADS)


def measure(folder: Path, model: str, baseline: str | None) -> list[Row]:
    result = folder / f"raa_{model}.h5"
    alone, ours = (nine_centralities(program.ONIUM, result, model, n) for n in (1, THREADS))
    rows = [Row(f"{model}_s", ours.wall),
            Row(f"{model}_two_threads", alone.wall / ours.wall, at_least=1.8),
            Row(f"{model}_gain", plain_seconds(result, model) / ours.wall)]
    theirs = nine_centralities(baseline, result, model, THREADS) if baseline else None
    if theirs:
        rows += [Row(f"{model}_baseline_s", theirs.wall),
                 Row(f"{model}_baseline/ours", theirs.wall / ours.wall, at_least=3)]
    return rows + [Row(f"{model}_error_{state}", largest_error(ours, state),
                       at_most=largest_error(theirs, state) if theirs else None)
                   for state in STATES]


def main() -> None:
    folder = study_parser(__doc__).parse_args().out / "bench"
    folder.mkdir(parents=True, exist_ok=True)
    baseline = baseline_program(folder)
    report(folder / "raa.tsv",
           [row for model in MODELS for row in measure(folder, model, baseline)])


if __name__ == "__main__":
    main()
