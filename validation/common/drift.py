"""Compares our values with those recorded from an earlier full run.

Another instruction set or compiler gives other random paths, so a value may move by its
statistical error, and no further.
"""

import math
from pathlib import Path
from statistics import NormalDist

from validation.common.program import Estimate
from validation.common.tsv import read_table, write_table

Values = dict[str, dict[str, Estimate]]  # by item, then by reading

FALSE_ALARMS = 1e-3  # the chance that a sound program fails, over all values together
EXACT_TOLERANCE = 1e-6  # relative, for values without a statistical error


def flattened(values: Values) -> dict[tuple[str, str], Estimate]:
    return {(item, reading): estimate
            for item, readings in values.items() for reading, estimate in readings.items()}


def write_values(path: Path, values: Values) -> None:
    write_table(path, ("item", "reading", "value", "error"),
                ((*key, *estimate) for key, estimate in flattened(values).items()))


def read_values(path: Path) -> Values:
    rows = read_table(path)
    values: Values = {}
    for item, reading, value, error in zip(*rows.values()):
        values.setdefault(str(item), {})[str(reading)] = Estimate(float(value), float(error))
    return values


def threshold(count: int) -> float:
    """In standard errors, by Bonferroni's bound, which holds for correlated values too."""
    return -NormalDist().inv_cdf(FALSE_ALARMS / (2 * count))


def distance(now: Estimate, then: Estimate, thinning: int) -> float:
    """In combined standard errors. A run with `thinning` times fewer events estimates its own
    error poorly, so that error is at least the recorded one, scaled."""
    error = math.hypot(then.error, max(now.error, then.error * math.sqrt(thinning)))
    change = abs(now.value - then.value)
    if change <= EXACT_TOLERANCE * abs(then.value):
        return 0
    return change / error if error > 0 else math.inf


def drifts(values: Values, recorded: Values, thinning: int, whole: bool) -> list[str]:
    """One line for each fault. Unless the run is `whole`, it need not have every value."""
    ours, theirs = flattened(values), flattened(recorded)
    limit = threshold(len(ours | theirs))
    faults = [f"{item} ({reading}) is recorded but was not computed"
              for item, reading in theirs if whole and (item, reading) not in ours]
    for (item, reading), now in ours.items():
        then = theirs.get((item, reading))
        if then is None:
            faults.append(f"{item} ({reading}) has no recorded value")
        elif not distance(now, then, thinning) <= limit:
            faults.append(f"{item} ({reading}) is {now.value:.6g} ± {now.error:.2g}, and was "
                          f"{then.value:.6g} ± {then.error:.2g}: more than {limit:.1f} standard "
                          "errors apart")
    return faults
