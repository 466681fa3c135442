"""What the fireball's grid and its finite number of events do to R_AA, beside the stated error.

`raa` states it from coarse replicas. Here the same paths go through a finer grid, and through
fireballs from other events. The study fails if the stated error is too small or too large.
"""

import subprocess
import sys
from pathlib import Path

import numpy as np

from validation.common import program
from validation.common.options import study_parser
from validation.common.tsv import Table, parse_table, write_table

ERRORS = Path(program.ONIUM).parent / "validation/fireball/errors"
MODEL = Path(__file__).parents[1] / "suppression/qtraj.ini"
SYSTEMS = ("PbPb5020", "AuAu200", "OO5360")
SETTINGS = {"centrality": "0-5,30-40,70-80,90-100", "jumps": "off", "paths": "16"}

# Both errors of the events have 7 degrees of freedom. By Fisher's F, their ratio exceeds this in
# one class of 3,000.
LARGEST_RATIO = 4.6
# The classes of a system share their events, so the mean is allowed three standard deviations,
# 0.41 each in the logarithm, of six independent ratios.
LARGEST_MEAN_RATIO = 1.65


def measure(system: str) -> Table:
    words = [word for pair in (SETTINGS | {"system": system}).items() for word in pair]
    rows = parse_table(subprocess.run([str(ERRORS), str(MODEL), *words], check=True,
                                      stdout=subprocess.PIPE, encoding="utf-8").stdout)
    return {"system": np.full(rows["raa"].size, system)} | rows


def main() -> int:
    folder = study_parser(__doc__).parse_args().out / "fireball"
    folder.mkdir(parents=True, exist_ok=True)
    tables = [measure(system) for system in SYSTEMS]
    rows = {name: np.concatenate([table[name] for table in tables]) for name in tables[0]}
    write_table(folder / "errors.tsv", list(rows), zip(*rows.values()))
    ratios = (np.hypot(rows["stated_grid"], rows["stated_events"])
              / np.hypot(rows["grid"], rows["events"]))
    mean = np.exp(np.mean(np.log(ratios)))
    passed = (1 / LARGEST_RATIO < ratios.min() and ratios.max() < LARGEST_RATIO
              and 1 / LARGEST_MEAN_RATIO < mean < LARGEST_MEAN_RATIO)
    print(f"stated over measured error: {ratios.min():.2f} to {ratios.max():.2f}, and {mean:.2f} "
          f"in the geometric mean\nfireball: {'passed' if passed else 'FAILED'}; see {folder}")
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main())
