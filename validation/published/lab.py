"""What a study works with: it runs settings files, and notes values and figures."""

import configparser
import shlex
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from validation.common import program
from validation.common.drift import Values
from validation.common.figure import BLACK, Panel
from validation.common.program import Estimate
from validation.common.tsv import Table
from validation.published.readings import PRIMARY
from validation.published.verdict import CLAIMS

SETTINGS = Path(__file__).with_name("settings")
QUICK_THINNING = 16

STATE_NAMES = {"psi2s": "ψ′", "chic": "χc", "jpsi": "J/ψ", "upsilon": "Υ"}


@dataclass
class Run:
    path: Path
    events: int
    summary: dict[str, Estimate]

    def table(self, name: str) -> Table:
        return program.table("show", self.path, table=name)

    @cached_property
    def series(self) -> Table:
        return self.table("series")

    @cached_property
    def fit(self) -> dict[str, Estimate]:
        return program.parse_summary(program.onium("fit", self.path))


@dataclass
class Figure:
    name: str
    caption: str
    panels: Sequence[Panel]


def events_of(settings: Path) -> int:
    parser = configparser.ConfigParser(inline_comment_prefixes=("#", ";"))
    parser.read(settings, encoding="utf-8")
    return parser.getint("run", "events")


class Lab:
    def __init__(self, folder: Path, quick: bool) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.folder = folder
        self.thinning = QUICK_THINNING if quick else 1
        self.values: Values = {}
        self.figures: list[Figure] = []
        self.commands: list[str] = []
        self._runs: dict[str, Run] = {}

    def run(self, name: str, **flags: object) -> Run:
        """Runs settings/NAME.ini with these flags, once however many studies ask for it."""
        settings = SETTINGS / f"{name}.ini"
        events = int(str(flags.get("events", events_of(settings)))) // self.thinning
        flags["events"] = events
        label = ",".join([name, *(f"{key}={value}" for key, value in sorted(flags.items()))])
        if label not in self._runs:
            path = self.folder / "runs" / f"{label}.h5"
            self._runs[label] = Run(path, events, program.run(path, settings, **flags))
            self.commands.append(shlex.join(program.command_line("run", settings, **flags)))
        return self._runs[label]

    def run_in_place(self, name: str, **flags: object) -> Run | None:
        """With the state prepared at the plasma's temperature; None if its cuts select nothing."""
        try:
            return self.run(name, prepare_temperature="auto", **flags)
        except program.ProgramError as error:
            if "cannot prepare" not in error.message:
                raise
            return None

    def note(self, item: str, estimate: Estimate, reading: str = PRIMARY) -> None:
        """An item of claims.tsv, or one of our own whose name starts with check/."""
        self.values.setdefault(item, {})[reading] = estimate

    def figure(self, name: str, caption: str, *panels: Panel) -> None:
        self.figures.append(Figure(name, caption, panels))


def draw_series(panel: Panel, run: Run, column: str, label: str, factor: float = 1) -> None:
    rows = run.series
    panel.band(rows["t_fm"], rows[column] * factor, rows[column + "_err"] * factor, label)


def draw_estimates(panel: Panel, x: Sequence[float], estimates: Iterable[Estimate], label: str,
                   dashed: bool = False, same_colour: bool = False) -> None:
    values, errors = zip(*estimates)
    panel.band(x, values, errors, label, dashed=dashed, same_colour=same_colour)
    panel.points(x, values, errors, same_colour=True)


def draw_published(panel: Panel, x: Sequence[float], items: Iterable[str],
                   label: str = "published", colour: str = BLACK) -> None:
    """With colour="", in that of the last curve."""
    values, errors = zip(*(CLAIMS[item].marker() for item in items))
    panel.points(x, values, errors, label, colour=colour, same_colour=True, hollow=True)
