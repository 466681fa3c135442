"""Makes the last full run the recorded one: recorded.tsv, the README's tables and the figure."""

import shutil
import sys
from pathlib import Path

from validation.common import drift
from validation.common.figure import save
from validation.published import comparison, readme
from validation.published.lab import Lab

FIGURE = Path(__file__).parents[2] / "docs" / "figures" / "published.svg"


def propose(lab: Lab) -> None:
    """Leaves what `accept` copies into the sources."""
    panels = {figure.name: figure.panels for figure in lab.figures}
    save(lab.folder / "record" / FIGURE.name, (panels["lifetimes"][0], panels["rates"][0]))
    drift.write_values(lab.folder / "record" / comparison.RECORDED.name, lab.values)


def accept(proposal: Path) -> None:
    if not (proposal / comparison.RECORDED.name).exists():
        sys.exit(f"{proposal} holds no full run: run make validate-published first")
    for target in (comparison.RECORDED, FIGURE):
        shutil.copyfile(proposal / target.name, target)
    readme.PATH.write_text(readme.current(), encoding="utf-8")


if __name__ == "__main__":
    accept(Path("validation/out/published/record"))
