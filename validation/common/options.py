"""The command line that every study shares."""

import argparse
from pathlib import Path


def study_parser(description: str | None) -> argparse.ArgumentParser:
    """Parses --quick and --out; a study adds its own arguments."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("--quick", action="store_true", help="use low statistics")
    parser.add_argument("--out", type=Path, default=Path("validation/out"), metavar="FOLDER",
                        help="where the results go (default: %(default)s)")
    return parser
