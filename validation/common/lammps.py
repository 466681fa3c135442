"""Heavy quarks in LAMMPS: onium's pair potential, with the constant friction of bath = local.

LAMMPS runs in its unit-free style, with lengths and times in fm and energies and masses in MeV.
It has no minimum-image sum: it drops pairs beyond `reach`, which may be up to half the box.
"""

import re
import shutil
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from validation.common import program

PROGRAM = shutil.which("lmp")  # None where LAMMPS is not installed
TABLE_ROWS = 2000


@dataclass(frozen=True)
class System:
    """Charm pairs in a periodic box, which start at uniform positions with Maxwell velocities."""

    temperature: float  # MeV
    pairs: int
    dt: float  # fm
    box: float = 4  # fm
    reach: float = 2  # fm
    mass: float = 1400  # MeV
    seed: int = 1


class Run(NamedTuple):
    output: str
    loop_seconds: float  # of the last `run` command


def write_pair_table(path: Path, system: System) -> None:
    """Energy and force from `onium potential`, for like and for unlike charges."""
    distances = np.linspace(system.reach / TABLE_ROWS / 100, system.reach, TABLE_ROWS)
    kernels = program.table("potential", r=",".join(f"{r:.12g}" for r in distances),
                            temperature=system.temperature)
    with path.open("w", encoding="ascii") as table:
        for name, sign in (("LIKE", 1), ("UNLIKE", -1)):
            table.write(f"{name}\nN {TABLE_ROWS}\n\n")
            rows = zip(kernels["r_fm"], kernels["g2V_MeV"], kernels["g2dV_MeV_per_fm"])
            for number, (r, energy, slope) in enumerate(rows, start=1):
                table.write(f"{number} {r:.12g} {sign * energy:.12g} {-sign * slope:.12g}\n")
            table.write("\n")


def setup_commands(system: System) -> str:
    """Quarks are of type 1 and antiquarks of type 2."""
    gamma = program.table("coefficients", temperature=system.temperature,
                          mass=system.mass)["gamma_per_fm"][0]
    return f"""\
units lj
atom_style atomic
boundary p p p
region cell block 0 {system.box} 0 {system.box} 0 {system.box}
create_box 2 cell
create_atoms 1 random {system.pairs} {4 * system.seed} cell
create_atoms 2 random {system.pairs} {4 * system.seed + 1} cell
mass * {system.mass}
velocity all create {system.temperature} {4 * system.seed + 2} dist gaussian mom no
pair_style table linear {10 * TABLE_ROWS}
pair_coeff 1 1 pairs.table LIKE
pair_coeff 2 2 pairs.table LIKE
pair_coeff 1 2 pairs.table UNLIKE
neighbor 0.5 bin
neigh_modify delay 0 every 1 check yes
fix newton all nve
fix bath all langevin {system.temperature} {system.temperature} {1 / gamma} {4 * system.seed + 3}
timestep {system.dt}
thermo_modify norm yes
"""


def run(folder: Path, system: System, commands: str) -> Run:
    """Sets the system up in `folder`, and runs `commands` there as one process."""
    if PROGRAM is None:
        raise FileNotFoundError("LAMMPS (lmp) is not installed")
    folder.mkdir(parents=True, exist_ok=True)
    write_pair_table(folder / "pairs.table", system)
    (folder / "in.lammps").write_text(setup_commands(system) + commands + "\n", encoding="ascii")
    done = subprocess.run([PROGRAM, "-in", "in.lammps", "-log", "none", "-nocite"], cwd=folder,
                          stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8")
    loops = re.findall(r"^Loop time of (\S+)", done.stdout, re.MULTILINE)
    if done.returncode != 0 or not loops:
        raise program.ProgramError(subprocess.CompletedProcess(
            done.args, done.returncode, stderr=done.stdout + done.stderr))
    return Run(done.stdout, float(loops[-1]))


def read_dump(path: Path) -> NDArray[np.float64]:
    """A `dump custom` file as [frame, atom, column]."""
    frames = path.read_text(encoding="ascii").split("ITEM: TIMESTEP")[1:]
    return np.array([[line.split() for line in frame.split("ITEM: ATOMS")[1].splitlines()[1:]]
                     for frame in frames], dtype=float)
