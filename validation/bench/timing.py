"""The time and memory of one `onium run` of J/psi in the paper's box, at 160 MeV."""

import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from validation.common import program

DT = 0.02  # fm
STEPS = 1000

# Two ranks on this machine, as any user.
MPI_ENVIRONMENT = {"OMPI_MCA_pml": "ob1", "OMPI_MCA_btl": "self,vader",
                   "OMPI_MCA_oob_tcp_if_include": "lo", "OMPI_ALLOW_RUN_AS_ROOT": "1",
                   "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}


class Usage(NamedTuple):
    processor: float  # s
    wall: float  # s
    megabytes: float


def start_quietly(command: list[str]) -> subprocess.Popen[bytes]:
    return subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL,
                            stderr=subprocess.DEVNULL)


def usage_of(start: Callable[[], subprocess.Popen[bytes]]) -> Usage:
    """Starts a process, and waits for it to succeed."""
    before = time.perf_counter()
    child = start()
    _, status, used = os.wait4(child.pid, 0)
    if status != 0:
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), child.args)
    return Usage(used.ru_utime + used.ru_stime, time.perf_counter() - before,
                 used.ru_maxrss * 1024 / 1e6)


class Timer:
    def __init__(self, output: Path) -> None:
        self.output = output

    def command(self, **flags: object) -> list[str]:
        common = {"box": 4, "dt": DT, "duration": STEPS * DT, "threads": 1, "output": self.output}
        return program.command_line("run", force=True, **(common | flags))

    def step(self, pairs: int, events: int, ranks: int = 1, **flags: object) -> float:
        """Microseconds of wall time for one step of one event."""
        launcher = ["mpirun", "-n", str(ranks)] if ranks > 1 else []
        start = time.perf_counter()
        subprocess.run(launcher + self.command(pairs=pairs, events=events, **flags), check=True,
                       env=os.environ | MPI_ENVIRONMENT, stdin=subprocess.DEVNULL,
                       capture_output=True)
        return 1e6 * (time.perf_counter() - start) / (events * STEPS)

    def megabytes(self, pairs: int) -> float:
        """The peak resident memory of a short run with every lane in use."""
        command = self.command(pairs=pairs, events=8, duration=2 * DT, samples=2)
        return usage_of(lambda: start_quietly(command)).megabytes
