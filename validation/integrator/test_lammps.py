"""The quick form of the outside check, for make check."""

import pytest

from validation.common import lammps
from validation.integrator import outside
from validation.integrator.records import Records

AUTOMAKE_SKIP = 77


def test_lammps_gives_the_same_energy_and_pair_correlation() -> None:
    if lammps.PROGRAM is None:
        pytest.exit("skipped: LAMMPS (lmp) is not installed", AUTOMAKE_SKIP)
    records = Records()
    outside.compare(records, quick=True)
    print(*records.checks, sep="\n")
    assert records.checks and not records.failures()
