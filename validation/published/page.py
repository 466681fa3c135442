"""The report as one HTML file that needs no other."""

import base64
import re
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path

from validation.published import comparison, readme
from validation.published.lab import Figure, Lab
from validation.published.verdict import DEPENDS, DIFFERS, REPRODUCED

TITLE = "onium beside arXiv:1503.03857"
STYLE = """
body { font: 15px/1.45 sans-serif; max-width: 76em; margin: 2em auto; padding: 0 1em; }
p, figcaption { max-width: 55em; }
table { border-collapse: collapse; font-size: 90%; }
th, td { border-bottom: 1px solid #ccc; padding: .25em .6em; text-align: left; }
td { white-space: pre-line; vertical-align: top; }
table:first-of-type td:is(:nth-child(4), :last-child) { white-space: pre; }
figure { margin: 2em 0; }
img { width: 100%; max-width: calc(var(--columns) * 34em); }
.good { background: #d7f0e3; } .open { background: #fdf0c8; } .bad { background: #f9d9cc; }
"""
VERDICT_CLASS = {REPRODUCED: "good", DEPENDS: "open", DIFFERS: "bad"}


def html_table(rows: Iterable[Sequence[str]]) -> str:
    def data(cell: str) -> str:
        shade = f' class="{VERDICT_CLASS[cell]}"' if cell in VERDICT_CLASS else ""
        return f"<td{shade}>{escape(cell)}</td>"

    header, *body = rows
    lines = ["".join(f"<th>{escape(cell)}</th>" for cell in header),
             *("".join(map(data, cells)) for cells in body)]
    return "<table>\n" + "".join(f"<tr>{line}</tr>\n" for line in lines) + "</table>"


def prose(heading: str) -> str:
    text = "".join(f"<p>{escape(block)}</p>\n" for block in readme.paragraphs(heading))
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", text, flags=re.DOTALL)
    return f"<h2>{heading}</h2>\n" + re.sub(r"`(.+?)`", r"<code>\1</code>", text)


def html_figure(figure: Figure, folder: Path) -> str:
    picture = base64.b64encode((folder / f"{figure.name}.svg").read_bytes()).decode()
    return (f'<figure style="--columns: {min(len(figure.panels), 2)}">'
            f'<img alt="{figure.name}" src="data:image/svg+xml;base64,{picture}">'
            f"<figcaption>{escape(figure.caption)}</figcaption></figure>")


def write(path: Path, lab: Lab) -> None:
    values = lab.values
    quick = (f" This run has 1/{lab.thinning} of the events, and its larger errors make agreement "
             "easier." if lab.thinning > 1 else "")
    parts = [
        f'<!DOCTYPE html>\n<html lang="en-GB">\n<meta charset="utf-8">\n<title>{TITLE}</title>',
        f"<style>{STYLE}</style>\n<h1>{TITLE}</h1>",
        f"<p>{comparison.tally(values)}{quick} Bands and bars are one standard error. "
        "A ✓ marks an alternative that agrees with the paper.</p>",
        html_table(comparison.claim_cells(values, only_agreeing=False)),
        "<h2>Figures</h2>", *(html_figure(figure, lab.folder) for figure in lab.figures),
        prose("Readings"), html_table(comparison.reading_cells(values)),
        prose("Verdicts"), prose("Why numbers differ"),
        prose("Detailed balance"), html_table(comparison.balance_cells(values)),
        "<h2>Values without a published twin</h2>", html_table(comparison.check_cells(values)),
        "</html>\n"]
    path.write_text("\n".join(parts), encoding="utf-8")
