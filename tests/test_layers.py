"""Data flows one way: a folder includes only what docs/architecture.md lets it, and no files
include each other in a circle."""

import graphlib
import re

import pytest

from program import SRCDIR

PHYSICS = {"base", "quad", "plasma", "htl"}
LANGEVIN = ["langevin", "langevin/dynamics", "langevin/states", "langevin/model",
            "langevin/observables", "langevin/ensemble"]
QUANTUM = ["quantum", "quantum/levels", "quantum/operators", "quantum/evolution",
           "quantum/accuracy", "quantum/reports"]
FILES = {"input", "settings", "output"}

# Besides itself. "langevin" and "quantum" alone are the solvers' plain data.
MAY_INCLUDE = {
    "quad": set(),
    "base": set(),
    "plasma": {"base", "quad"},
    "htl": {"base", "quad", "plasma"},
    **{folder: PHYSICS | set(LANGEVIN[:place]) for place, folder in enumerate(LANGEVIN)},
    **{folder: PHYSICS | set(QUANTUM[:place]) for place, folder in enumerate(QUANTUM)},
    "fireball": {"base", "quad", "plasma"},
    "collision": PHYSICS | {*QUANTUM, "fireball"},
    "audit": PHYSICS | {*LANGEVIN, *QUANTUM},
    "input": {"base", "plasma", "langevin", "fireball"},
    "settings": {"base", "plasma", "langevin", "quantum", "fireball", "collision", "input"},
    "output": {"base", "plasma", "htl", *LANGEVIN, *QUANTUM, "fireball", "collision", "input",
               "settings"},
    "study": PHYSICS | FILES | {*LANGEVIN, *QUANTUM, "fireball", "collision"},
    "api": PHYSICS | FILES | {*LANGEVIN, *QUANTUM, "fireball", "collision", "study"},
    "cli": PHYSICS | FILES | {*LANGEVIN, "fireball", "quantum/levels", "collision", "audit",
                              "study", "api"},
}


def read_includes():
    """Each source file, named as it is included, with the project's files that it includes."""
    sources = {str(path.relative_to(root)): path
               for root, folder in [(SRCDIR / "src", "."), (SRCDIR, "quad")]
               for path in (root / folder).rglob("*.[ch]") if path.name != "onium.h"}
    pattern = re.compile(r'^\s*#\s*include\s*(?:"([^"]+)"|<([^>]+)>)', re.MULTILINE)
    return {name: [quoted or angled for quoted, angled in pattern.findall(path.read_text())
                   if quoted not in ("", "onium.h") or angled in sources]
            for name, path in sources.items()}


def folder_of(name):
    return name.rpartition("/")[0].removesuffix("/lanes")


def forbidden(includes):
    return [f"{name} includes {other}" for name, others in includes.items() for other in others
            if folder_of(other) not in MAY_INCLUDE[folder_of(name)] | {folder_of(name)}]


def sort_modules(includes):
    """A header and its .c file are one module. Raises graphlib.CycleError for a circle."""
    modules = {}
    for name, others in includes.items():
        modules.setdefault(name[:-2], set()).update({other[:-2] for other in others} - {name[:-2]})
    return list(graphlib.TopologicalSorter(modules).static_order())


def test_no_folder_includes_one_that_it_may_not():
    includes = read_includes()
    assert {folder_of(name) for name in includes} == set(MAY_INCLUDE)
    assert forbidden(includes) == []


def test_no_files_include_each_other_in_a_circle():
    order = sort_modules(read_includes())
    assert order.index("base/error") < order.index("cli/main")


def test_the_rules_themselves_run_one_way():
    assert len(list(graphlib.TopologicalSorter(MAY_INCLUDE).static_order())) == len(MAY_INCLUDE)


@pytest.mark.parametrize("name, other", [
    ("plasma/medium.c", "settings/settings.h"),
    ("langevin/dynamics/lanes/forces.c", "langevin/model/plan.h"),
    ("quantum/levels/schrodinger.c", "langevin/particles.h"),
    ("langevin/ensemble/run.c", "output/h5.h"),
    ("htl/phi.c", "../input/lines.h"),
])
def test_a_planted_include_is_found(name, other):
    assert forbidden({name: [other]}) == [f"{name} includes {other}"]


def test_a_planted_circle_is_found():
    with pytest.raises(graphlib.CycleError):
        sort_modules({"htl/a.c": ["htl/a.h", "htl/b.h"], "htl/b.h": ["htl/a.h"]})
