"""The outside check: with bath = local, LAMMPS gives the same equilibrium energy and g(r).

LAMMPS has its own integrator, thermostat, random numbers and interpolation. It drops the pairs
beyond half the box, whose energy is taken out of onium's before the two are compared.
"""

import math
import tempfile
from pathlib import Path
from typing import NamedTuple

import h5py
import numpy as np
from numpy.typing import NDArray

from validation.common import lammps, program
from validation.common.program import Estimate
from validation.integrator.records import Check, Point, Records

Array = NDArray[np.float64]

SYSTEM = lammps.System(temperature=160, pairs=10, dt=0.02)
SETTLING = 200  # fm, many lifetimes of a bound pair
FRAME_INTERVAL = 4  # fm
BLOCKS = 48  # of LAMMPS's one long run, and onium's number of events
# Student's t for 47 degrees of freedom, at a false-alarm rate of 1e-4 over 25 values.
ALLOWED_ERRORS = 5.3
# Each scheme is off by up to (omega dt)^2 / 4, at the bottom of the well.
ALLOWANCE = 0.01


class Sample(NamedTuple):
    positions: Array  # [block, frame, particle, axis], quarks first
    kinetic: Estimate  # per quark, MeV
    energy: Estimate


def mean_of(blocks: Array) -> Estimate:
    return Estimate(float(blocks.mean()), float(blocks.std(ddof=1)) / math.sqrt(len(blocks)))


def separations(positions: Array) -> tuple[Array, NDArray[np.int64]]:
    """Minimum-image distances of all pairs in each frame of a block, and their charge products."""
    i, j = np.triu_indices(2 * SYSTEM.pairs, 1)
    apart = positions[:, i] - positions[:, j]
    apart -= SYSTEM.box * np.rint(apart / SYSTEM.box)
    charges = np.where((i < SYSTEM.pairs) == (j < SYSTEM.pairs), 1, -1)
    return np.linalg.norm(apart, axis=-1), charges


def energy_beyond_reach(positions: Array) -> float:
    """Per quark, MeV."""
    kernels = program.table("potential", temperature=SYSTEM.temperature, r=",".join(
        map(str, np.linspace(SYSTEM.reach, SYSTEM.box * math.sqrt(0.75), 300))))
    energies = [np.interp(r, kernels["r_fm"], kernels["g2V_MeV"], left=0) @ charges
                for r, charges in map(separations, positions)]
    return float(np.mean(energies)) / (2 * SYSTEM.pairs)


def sample_lammps(folder: Path, frames: int) -> Sample:
    stride = round(FRAME_INTERVAL / SYSTEM.dt)
    lammps.run(folder, SYSTEM, f"""\
run {round(SETTLING / SYSTEM.dt)}
compute kinetic all ke/atom
compute potential all pe/atom
dump frames all custom {stride} frames.dump x y z c_kinetic c_potential
dump_modify frames sort id
run {BLOCKS * frames * stride}""")
    atoms = lammps.read_dump(folder / "frames.dump")[1:].reshape(BLOCKS, frames, -1, 5)
    kinetic, potential = atoms[..., 3:].mean(axis=(1, 2)).T
    return Sample(atoms[..., :3], mean_of(kinetic), mean_of(kinetic + potential))


def sample_onium(folder: Path, frames: int) -> Sample:
    samples = SETTLING // FRAME_INTERVAL + frames
    summary = program.run(
        folder / "local.h5", bath="local", state="thermal", temperature=SYSTEM.temperature,
        pairs=SYSTEM.pairs, box=SYSTEM.box, dt=SYSTEM.dt, events=BLOCKS, trajectories=BLOCKS,
        duration=samples * FRAME_INTERVAL, samples=samples, equilibration=SETTLING)
    with h5py.File(folder / "local.h5", "r") as result:
        positions = np.array([event["position/value"][-frames:]
                              for event in result["particles"].values()])
    temperature = summary["average_kinetic_temperature_MeV"]
    energy = summary["average_energy_per_quark_MeV"]
    return Sample(positions, Estimate(1.5 * temperature.value, 1.5 * temperature.error), energy)


def pair_correlation(positions: Array, charge_product: int, edges: Array) -> list[Estimate]:
    shares = []
    for r, charges in map(separations, positions):
        chosen = r[:, charges == charge_product]
        shares.append(np.histogram(chosen, edges)[0] / chosen.size)
    ideal = 4 * math.pi / 3 * np.diff(edges**3) / SYSTEM.box**3
    return [mean_of(blocks) for blocks in (np.array(shares) / ideal).T]


def compared(name: str, ours: Estimate, theirs: Estimate, scale: float) -> Check:
    """The error is that of the difference."""
    error = math.hypot(ours.error, theirs.error)
    tolerance = ALLOWANCE * scale + ALLOWED_ERRORS * error
    return Check(name, ours.value, error, theirs.value, tolerance,
                 "pass" if abs(ours.value - theirs.value) <= tolerance else "FAIL")


def compare_correlation(records: Records, name: str, charge_product: int, edges: Array,
                        ours: Sample, theirs: Sample) -> None:
    curves = [pair_correlation(side.positions, charge_product, edges) for side in (ours, theirs)]
    centres = (edges[1:] + edges[:-1]) / 2
    for side, curve in zip(("onium", "lammps"), curves):
        records.points += [Point(f"lammps/{name}/{side}", r, *g, other.value)
                           for r, g, other in zip(centres, curve, curves[1])]
    checks = [compared(f"lammps/{name}/worst_point", a, b, b.value) for a, b in zip(*curves)]
    records.checks.append(max(checks, key=lambda check: (
        check.verdict != "pass", abs(check.value - check.expected) / check.tolerance)))


def compare(records: Records, quick: bool) -> None:
    frames = 80 if quick else 500
    with tempfile.TemporaryDirectory() as folder:
        ours, theirs = sample_onium(Path(folder), frames), sample_lammps(Path(folder), frames)
    within_reach = Estimate(ours.energy.value - energy_beyond_reach(ours.positions),
                            ours.energy.error)
    records.checks += [
        compared("lammps/energy_per_quark_MeV", within_reach, theirs.energy, SYSTEM.temperature),
        compared("lammps/kinetic_energy_MeV", ours.kinetic, theirs.kinetic, SYSTEM.temperature)]
    # Like charges all but never come closer than 0.2 fm.
    edges = np.array([0, 0.08, 0.12, 0.16, 0.2, 0.3, 0.4, 0.5, 0.6, 0.8, 1, 1.3, 1.6, SYSTEM.reach])
    compare_correlation(records, "g_unlike", -1, edges, ours, theirs)
    compare_correlation(records, "g_like", 1, edges[4:], ours, theirs)
