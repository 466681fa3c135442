"""Times method = lindblad: whole runs, its jump term against dgemm, and QuTiP's mesolve.

All is CPU time on one thread at the default tolerance, except the gain from two threads, which
needs an idle machine. --quick leaves out mesolve and the earlier release.
"""

import importlib.util
import subprocess
import sys
import time
from pathlib import Path

import numpy as np

from validation.bench.baseline import baseline_program, timed
from validation.bench.row import Row, report
from validation.common import program
from validation.common.options import study_parser
from validation.common.tsv import parse_table
from validation.quantum.runs import run

UPSILON: dict[str, object] = {"mass": 4730, "state": "1S"}
GUIDES = {
    "dipole": (0.3, UPSILON | {"temperature": 300, "duration": 1, "interaction": "dipole",
                               "kappa_hat": 4, "potential": "coulomb", "frequency": "linear"}),
    "htl": (1, UPSILON | {"temperature": 250, "duration": 4}),
    "cooling": (10, UPSILON | {"temperature": 350, "cooling": "bjorken", "freeze_out": 190}),
}
TOLERANCE = 1e-4


def cpu_seconds(folder: Path, settings: dict[str, object], rounds: int) -> float:
    return min(run(folder / "run.h5", settings).seconds for _ in range(rounds))


def gain_of_two_threads(folder: Path, rounds: int) -> float:
    walls: dict[int, list[float]] = {1: [], 2: []}
    for threads in rounds * [1, 2]:
        start = time.perf_counter()
        run(folder / "run.h5", GUIDES["cooling"][1] | {"threads": threads})
        walls[threads].append(time.perf_counter() - start)
    return min(walls[1]) / min(walls[2])


def baseline_rows(folder: Path, rounds: int) -> list[Row]:
    baseline = baseline_program(folder)
    if not baseline:
        return []
    rows = []
    for name, (_, settings) in GUIDES.items():
        seconds = [[timed(onium, "run", method="lindblad", threads=1, output=folder / "run.h5",
                          force=True, **settings).cpu for onium in (baseline, program.ONIUM)]
                   for _ in range(rounds)]
        theirs, ours = np.min(seconds, axis=0)
        rows.append(Row(f"lindblad_{name}_baseline/ours", theirs / ours, at_least=1))
    return rows


def jump_rows() -> list[Row]:
    timer = Path(program.ONIUM).parent / "validation/bench/jump_term"
    printed = parse_table(subprocess.check_output(timer, encoding="utf-8"))
    rates = dict(zip(printed["name"], printed["rate"]))
    dgemm = rates.pop("dgemm")
    return [Row("dgemm_GFLOPS", dgemm / 1e9),
            *(Row(f"{name}/dgemm", rate / dgemm, at_least=0.5) for name, rate in rates.items())]


def mesolve_rows(folder: Path, rounds: int) -> list[Row]:
    """Upsilon at 200 MeV for 6 fm. mesolve gets the levels of H, the basis that suits it best, and
    neither finding them nor an error estimate counts in its time."""
    if not importlib.util.find_spec("qutip"):
        print("bench: skipped mesolve: QuTiP is missing", file=sys.stderr)
        return []
    from validation.quantum.mesolve import Basis, Problem, solve
    problem = Problem("su3", "full", 4200, 200, 6, "1S", alpha_s=0.43, debye_mass=540, cutoff=4000)
    theirs = solve(problem, Basis(radius=3.2, levels=12, highest_l=5, modes=14, absorber=700), 1e-6)
    accurate = run(folder / "run.h5", problem.settings() | {"tolerance": TOLERANCE / 10})
    exact = accurate.table()["population_1S"]
    seconds = cpu_seconds(folder, problem.settings(), rounds)
    ours = program.table("show", folder / "run.h5")["population_1S"]
    whole = theirs.assembly_seconds + theirs.integration_seconds
    return [Row("lindblad_error", np.max(np.abs(ours - exact)), at_most=TOLERANCE),
            Row("mesolve_error", np.max(np.abs(theirs.populations["1S"] - exact))),
            Row("lindblad_s", seconds), Row("mesolve_s", whole),
            Row("mesolve_integration_s", theirs.integration_seconds),
            Row("mesolve/lindblad", whole / seconds, at_least=100)]


def quantum_rows(folder: Path, quick: bool) -> list[Row]:
    rounds = 1 if quick else 3
    return [*(Row(f"lindblad_{name}_s", cpu_seconds(folder, settings, rounds), at_most=guide)
              for name, (guide, settings) in GUIDES.items()),
            Row("lindblad_two_threads", gain_of_two_threads(folder, rounds), at_least=1.6),
            *jump_rows(),
            *([] if quick else baseline_rows(folder, rounds) + mesolve_rows(folder, rounds))]


def main() -> None:
    options = study_parser(__doc__).parse_args()
    folder = options.out / "bench"
    folder.mkdir(parents=True, exist_ok=True)
    report(folder / "quantum.tsv", quantum_rows(folder, options.quick))


if __name__ == "__main__":
    main()
