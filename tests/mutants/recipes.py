"""What the configured Makefile says about compiling the library, the program and the tests."""

import os
import re
import shlex
import subprocess
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

WANTED = ("CC CFLAGS CPPFLAGS DEFS LDFLAGS LIBS LDADD TESTS AM_TESTS_ENVIRONMENT "
          "%_SOURCES %_CFLAGS %_CPPFLAGS %_LDFLAGS %_LDADD %_LIBADD")
PRINT_VARIABLES = f"""
$(foreach name,$(filter {WANTED},$(.VARIABLES)),$(info $(name)=$($(name))))
print-variables: ; @:
"""


class Unit(NamedTuple):
    """One source, compiled one way."""
    name: str
    source: str
    command: tuple[str, ...]


class Program(NamedTuple):
    units: list[Unit]
    libraries: list[str]


class Recipes(NamedTuple):
    core: list[Unit]
    programs: dict[str, Program]  # Criterion's, and onium
    tests: list[str]  # Criterion programs, then Python files
    environment: dict[str, str]  # of a test
    linker: list[str]


def is_python(test: str) -> bool:
    return test.endswith(".py")


def is_within(path: str, folders: Iterable[str]) -> bool:
    return any(Path(path).is_relative_to(folder) for folder in folders)


def make_variables() -> dict[str, list[str]]:
    # The calling make's flags and job server are not ours.
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MFLAGS", "MAKELEVEL")}
    # A fault may leave a variable unused. Sanitizers are added only where they are wanted.
    printed = subprocess.run(
        ["make", "-s", "-o", "Makefile", "-f", "Makefile", "-f", "-", "print-variables",
         "WERROR_CFLAGS=", "SANITIZER_CFLAGS="],
        input=PRINT_VARIABLES, env=environment, stdout=subprocess.PIPE, text=True, check=True)
    assignments = (line.partition("=") for line in printed.stdout.splitlines())
    return {name: shlex.split(value) for name, _, value in assignments}


def read_recipes() -> Recipes:
    """Of the build in the current folder."""
    variables = make_variables()

    def of(target: str, suffix: str, default: str = "") -> list[str]:
        return variables.get(re.sub(r"\W", "_", target) + suffix, variables.get(default, []))

    def units(target: str) -> list[Unit]:
        command = (*variables["CC"], "-Isrc", "-I.", *variables["DEFS"],
                   *of(target, "_CPPFLAGS", "AM_CPPFLAGS"), *variables["CPPFLAGS"],
                   *of(target, "_CFLAGS", "AM_CFLAGS"), *variables["CFLAGS"], "-g0", "-fPIC")
        return [Unit(re.sub(r"\W", "_", f"{target}/{source[:-2]}"), source, command)
                for source in of(target, "_SOURCES") if source.endswith(".c")]

    def libraries(target: str) -> list[str]:
        words = (*of(target, "_LDFLAGS", "AM_LDFLAGS"), *of(target, "_LDADD", "LDADD"),
                 *of("libcore.la", "_LIBADD"), *variables["LIBS"])
        return [word for word in words if not word.endswith(".la")]

    archives = ["libcore.la", *(word for word in of("libcore.la", "_LIBADD") if word[-3:] == ".la")]
    criterion = [name for name in variables["TESTS"] if "-lcriterion" in libraries(name)]
    python = [name for name in variables["TESTS"]
              if is_python(name) and not name.startswith("tests/mutants/")]
    exports = (word.rstrip(";").partition("=") for word in variables["AM_TESTS_ENVIRONMENT"])
    return Recipes(
        core=[unit for archive in archives for unit in units(archive)],
        programs={name: Program(units(name), libraries(name)) for name in [*criterion, "onium"]},
        tests=criterion + python,
        environment={name: value for name, equals, value in exports if equals},
        linker=[*variables["CC"], *variables["AM_CFLAGS"], *variables["CFLAGS"],
                *variables["LDFLAGS"]])
