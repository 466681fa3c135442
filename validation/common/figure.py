"""Figures by gnuplot: panels of lines, error bands and points. All text is plain Unicode.

    panel = Panel("t (fm)", "bound fraction", log_y=True)
    panel.band(t, y, error, "10 pairs")
    panel.line(t, fit, same_colour=True, dashed=True)
    save(folder / "survival.svg", [panel])
"""

import math
import subprocess
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike

# Okabe and Ito's palette, which colour-blind readers can tell apart.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
BLACK = "#000000"
GREY = "#777777"
PANEL_PIXELS = (480, 360)
PIXELS_PER_INCH = 140

Range = tuple[float | None, float | None]


def quoted(text: object) -> str:
    """Nothing is special between gnuplot's single quotes, except the quote and a new line."""
    return "'" + str(text).replace("'", "''").replace("\n", " ") + "'"


@dataclass
class Layer:
    columns: Sequence[ArrayLike]
    style: str
    label: str

    def data(self) -> str:
        rows = np.column_stack(np.broadcast_arrays(*map(np.atleast_1d, self.columns)))
        return "".join(" ".join(f"{cell:.7g}" for cell in row) + "\n" for row in rows) + "e\n"


@dataclass
class Panel:
    x_label: str
    y_label: str
    title: str = ""
    x_range: Range = (None, None)
    y_range: Range = (None, None)
    log_x: bool = False
    log_y: bool = False
    key: str = "top right"  # in gnuplot's words
    layers: list[Layer] = field(default_factory=list)
    colours_used: int = 0

    def line(self, x: ArrayLike, y: ArrayLike, label: str = "", *, colour: str = "",
             same_colour: bool = False, dashed: bool = False) -> None:
        """`same_colour` repeats the last colour that was taken from the palette."""
        ink, dashes = self._ink(colour, same_colour), "(12,8)" if dashed else "solid"
        self.layers.append(Layer((x, y), f"lines lw 1.6 dt {dashes} {ink}", label))

    def band(self, x: ArrayLike, y: ArrayLike, error: ArrayLike, label: str = "", *,
             colour: str = "", same_colour: bool = False, dashed: bool = False) -> None:
        """A line, shaded to one `error` on either side."""
        style = f"filledcurves fs transparent solid 0.3 noborder {self._ink(colour, same_colour)}"
        self.layers.append(Layer((x, np.subtract(y, error), np.add(y, error)), style, ""))
        self.line(x, y, label, colour=colour, same_colour=True, dashed=dashed)

    def points(self, x: ArrayLike, y: ArrayLike, error: ArrayLike | None = None, label: str = "",
               *, colour: str = "", same_colour: bool = False, hollow: bool = False) -> None:
        """Discs, or hollow squares, with error bars if `error` is given."""
        mark = f"pt {'4 ps 0.9' if hollow else '7 ps 0.5'} lw 1.3 {self._ink(colour, same_colour)}"
        if error is None:
            self.layers.append(Layer((x, y), f"points {mark}", label))
        else:
            self.layers.append(Layer((x, y, error), f"yerrorbars {mark}", label))

    def _ink(self, colour: str, same_colour: bool) -> str:
        if not colour and not same_colour:
            self.colours_used += 1
        return "lc rgb " + quoted(colour or COLOURS[(self.colours_used - 1) % len(COLOURS)])

    def script(self) -> str:
        plots = ", ".join(f"'-' with {layer.style} title {quoted(layer.label)}"
                          for layer in self.layers)
        return (axis_script("x", self.x_label, self.x_range, self.log_x)
                + axis_script("y", self.y_label, self.y_range, self.log_y)
                + f"set title {quoted(self.title)}\nset key {self.key} samplen 2 noenhanced\n"
                + f"plot {plots}\n" + "".join(layer.data() for layer in self.layers))


def axis_script(axis: str, label: str, limits: Range, logarithmic: bool) -> str:
    low, high = ("*" if limit is None else limit for limit in limits)
    return (f"unset logscale {axis}\nset {axis}range [{low}:{high}]\n"
            + (f"set logscale {axis}\n" if logarithmic else "")
            + f"set format {axis} '%g'\nset {axis}label {quoted(label)}\n")


def terminal(suffix: str, rows: int, columns: int) -> str:
    width, height = columns * PANEL_PIXELS[0], rows * PANEL_PIXELS[1]
    inches = f"{width / PIXELS_PER_INCH}in,{height / PIXELS_PER_INCH}in"
    return {".svg": f"svg size {width},{height} dynamic font 'sans-serif,13' background 'white'",
            ".png": f"pngcairo size {width},{height} font 'sans,10'",
            ".pdf": f"pdfcairo size {inches} font 'sans,10'"}[suffix] + " noenhanced"


def save(path: Path, panels: Sequence[Panel], columns: int = 2) -> None:
    """Draws the panels row by row. The suffix chooses the format: .svg, .png or .pdf."""
    columns = min(columns, len(panels))
    rows = math.ceil(len(panels) / columns)
    path.parent.mkdir(parents=True, exist_ok=True)
    # A point with an error bar blanks out a disc of pointintervalbox; 0 would mean the default.
    script = ("set encoding utf8\nset pointintervalbox 0.1\n"
              f"set terminal {terminal(path.suffix, rows, columns)}\n"
              f"set multiplot layout {rows},{columns}\n"
              + "".join(panel.script() for panel in panels) + "unset multiplot\n")
    picture = subprocess.run(["gnuplot", "-d"], input=script.encode(), stdout=subprocess.PIPE,
                             check=True)
    path.write_bytes(picture.stdout)
