"""Times the events that users bring: of mixed sizes, single and large, or through a stepper.

Also measures how time and memory grow with ten times the events, samples and trajectories. Figures
on one thread are processor time, and those on two are wall time, which needs an idle machine.
"""

import ctypes
import signal
import subprocess
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from validation.bench.row import Row, report
from validation.bench.timing import DT, STEPS, Timer, Usage, start_quietly, usage_of
from validation.common import program
from validation.common.options import study_parser
from validation.common.tsv import write_table

BOX = 4  # fm
THERMAL_MOMENTUM = (1400 * 160) ** 0.5  # MeV, of each component
FILE_EVENTS = 320
FULL_BATCH_PAIRS = 31  # the most at which prepared events take one lane each
LIBRARY = Path(program.ONIUM).parent / ".libs/libonium.so"

Shape = tuple[int, int]  # quarks and antiquarks
Vectors = NDArray[np.float64]


def particle_pairs(shapes: Sequence[Shape]) -> int:
    return sum(sum(shape) * (sum(shape) - 1) // 2 for shape in shapes)


def thermal_gas(particles: int, random: np.random.Generator) -> tuple[Vectors, Vectors]:
    return (random.uniform(0, BOX, (particles, 3)),
            random.normal(0, THERMAL_MOMENTUM, (particles, 3)))


def write_events(path: Path, shapes: Sequence[Shape]) -> Path:
    random = np.random.default_rng(1)
    write_table(path, "event charge x y z px_MeV py_MeV pz_MeV".split(),
                ((str(event), "1" if i < shape[0] else "-1", *(f"{value:.6g}" for value in row))
                 for event, shape in enumerate(shapes)
                 for i, row in enumerate(np.hstack(thermal_gas(sum(shape), random)))))
    return path


def stepper_seconds(pairs: int, events: int) -> float:
    """For STEPS steps of each event, with the stepper's set-up."""
    library = ctypes.CDLL(str(LIBRARY))
    error = ctypes.create_string_buffer(1024)

    def call(function: str, *arguments: object) -> None:
        if getattr(library, function)(*arguments, error) != 0:
            raise RuntimeError(error.value.decode())

    settings, stepper = ctypes.c_void_p(), ctypes.c_void_p()
    random = np.random.default_rng(2)
    start = time.thread_time()
    call("onium_settings_create", ctypes.byref(settings))
    for key, value in {"box": BOX, "dt": DT, "duration": STEPS * DT}.items():
        call("onium_settings_set", settings, key.encode(), str(value).encode())
    call("onium_stepper_create", settings, *[ctypes.c_size_t(pairs)] * 2, ctypes.byref(stepper))
    for event in range(events):
        positions, momenta = thermal_gas(2 * pairs, random)
        call("onium_stepper_advance", stepper, *map(ctypes.c_uint64, (event, 0, STEPS)),
             positions.ctypes, momenta.ctypes, None, None)
    library.onium_stepper_free(stepper)
    library.onium_settings_free(settings)
    return time.thread_time() - start


class Bench:
    def __init__(self, folder: Path, rounds: int) -> None:
        self.folder = folder
        self.rounds = rounds
        self.timer = Timer(folder / "run.h5")

    def start(self, **flags: object) -> subprocess.Popen[bytes]:
        return start_quietly(self.timer.command(**flags))

    def once(self, **flags: object) -> Usage:
        return usage_of(partial(self.start, **flags))

    def usage(self, **flags: object) -> Usage:
        return Usage(*np.min([self.once(**flags) for _ in range(self.rounds)], axis=0))

    def least(self, measure: Callable[[], float]) -> float:
        return min(measure() for _ in range(self.rounds))

    def pair_cost(self, shapes: Sequence[Shape], **flags: object) -> float:
        return self.usage(events=len(shapes), **flags).processor / particle_pairs(shapes)

    def mixed_sizes(self) -> list[Row]:
        random = np.random.default_rng(0)
        sizes = np.ceil(random.exponential(24.5, FILE_EVENTS)).astype(int)  # of mean 25
        files = {"exponential": [(size, size) for size in sizes],
                 "poisson": [(a, b) for a, b in random.poisson(35, (FILE_EVENTS, 2))]}
        full = self.pair_cost([(FULL_BATCH_PAIRS,) * 2] * 480, pairs=FULL_BATCH_PAIRS)
        path = self.folder / "initial.tsv"
        costs = {name: self.pair_cost(shapes, initial_file=write_events(path, shapes))
                 for name, shapes in files.items()}
        one, eight = (self.pair_cost([(500, 500)] * events, pairs=500) for events in (1, 8))
        return [*(Row(f"{name}/full_batches", cost / full, at_most=1.3)
                  for name, cost in costs.items()),
                Row("one_of_500/eight_of_500", one / eight, at_most=1.3)]

    def stepper(self) -> list[Row]:
        return [Row(f"stepper_{pairs}/run_{pairs}",
                    self.least(partial(stepper_seconds, pairs, events))
                    / self.usage(pairs=pairs, events=events).processor, at_most=1.5)
                for pairs, events in ((20, 800), (50, 200))]

    def against_the_paper(self) -> list[Row]:
        paper = self.usage(pairs=50, events=1, bath="exact", scheme="printed").processor
        return [Row("baseline_50/onium_50",
                    paper / (self.usage(pairs=50, events=256).processor / 256), at_least=1200)]

    def seconds_to_stop(self) -> float:
        child = self.start(pairs=2000, events=1, threads=2, duration=1e4)
        time.sleep(1.5)
        if child.poll() is not None:
            raise subprocess.CalledProcessError(child.returncode, child.args)
        start = time.perf_counter()
        child.send_signal(signal.SIGTERM)
        child.wait()
        return time.perf_counter() - start

    def one_large_event(self) -> list[Row]:
        one, two = (self.usage(pairs=2000, events=1, threads=threads).wall for threads in (1, 2))
        return [Row("one_thread_2000/two_threads_2000", one / two, at_least=1.7),
                Row("seconds_to_stop_2000", self.seconds_to_stop(), at_most=1)]

    def growth(self) -> list[Row]:
        """Ten times as much may cost ten times as much, and a tenth more for the noise."""
        shapes = [(1 + event % 3, 1 + event % 4) for event in range(1000)]
        small = {"initial_file": write_events(self.folder / "initial.tsv", shapes), "duration": 0.2,
                 "samples": 2}
        cases: dict[str, Callable[[int], Usage]] = {
            "events": lambda n: self.usage(events=100000 * n, **small),
            "samples": lambda n: self.usage(pairs=2, events=64, samples=5000 * n, duration=100 * n),
            "trajectories": lambda n: self.usage(events=1000 * n, trajectories=1000 * n, **small)}
        rows = []
        for name, case in cases.items():
            usual, tenfold = case(1), case(10)
            rows += [
                Row(f"tenfold_{name}_time", tenfold.processor / usual.processor, at_most=11),
                Row(f"tenfold_{name}_memory", tenfold.megabytes / usual.megabytes, at_most=11)]
        return rows


def main() -> None:
    parts = {part.__name__: part for part in (Bench.mixed_sizes, Bench.stepper, Bench.growth,
                                              Bench.against_the_paper, Bench.one_large_event)}
    parser = study_parser(__doc__)
    parser.add_argument("--only", choices=parts, action="append", help="measure just this part")
    options = parser.parse_args()
    folder = options.out / "bench"
    folder.mkdir(parents=True, exist_ok=True)
    bench = Bench(folder, rounds=1 if options.quick else 3)
    report(folder / "events.tsv",
           [row for name in options.only or parts for row in parts[name](bench)])


if __name__ == "__main__":
    main()
