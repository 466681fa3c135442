"""The parts of validation/README.md that follow from the recorded values.

Each lies between the lines <!-- NAME --> and <!-- end -->.
"""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from validation.common import drift
from validation.published import comparison

PATH = Path(__file__).parents[1] / "README.md"


def markdown_table(rows: Iterable[Sequence[str]]) -> str:
    header, *body = rows
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (header, ["---"] * len(header), *body))


def current() -> str:
    """The README as it should be."""
    values = drift.read_values(comparison.RECORDED)
    parts = {"tally": comparison.tally(values),
             "comparison": markdown_table(comparison.claim_cells(values, only_agreeing=True)),
             "readings": markdown_table(comparison.reading_cells(values)),
             "balance": markdown_table(comparison.balance_cells(values))}
    return re.sub(r"(<!-- (\w+) -->\n).*?(<!-- end -->)",
                  lambda match: f"{match[1]}{parts[match[2]]}\n{match[3]}",
                  PATH.read_text(encoding="utf-8"), flags=re.DOTALL)


def paragraphs(heading: str) -> list[str]:
    """The prose of one section, which the HTML page repeats."""
    section = PATH.read_text(encoding="utf-8").split(f"# {heading}\n")[1].split("\n#")[0]
    return [block for block in section.strip().split("\n\n") if not block.startswith("<!--")]
