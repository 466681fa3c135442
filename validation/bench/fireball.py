"""Times `onium fireball` for the nine default classes of PbPb, and the example of `onium raa` in
them with its figure, on two threads."""

from pathlib import Path

from validation.bench.row import Row, report
from validation.bench.timing import start_quietly, usage_of
from validation.common import program
from validation.common.options import study_parser

EXAMPLE = Path(__file__).parents[2] / "examples/upsilon_pbpb.ini"


def main() -> None:
    folder = study_parser(__doc__).parse_args().out / "bench"
    folder.mkdir(parents=True, exist_ok=True)
    command = program.command_line("fireball", threads=2, figure="none")
    usage = usage_of(lambda: start_quietly(command))
    example = program.command_line("raa", EXAMPLE, threads=2, output=folder / "example.h5",
                                   force=True)
    example_usage = usage_of(lambda: start_quietly(example))
    report(folder / "fireball.tsv", [Row("fireball_s", usage.wall, at_most=5),
                                     Row("fireball_processor_s", usage.processor),
                                     Row("fireball_MB", usage.megabytes, at_most=500),
                                     Row("raa_example_s", example_usage.wall, at_most=20)])


if __name__ == "__main__":
    main()
