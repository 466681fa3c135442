"""Builds test programs from a copy of the sources, without libtool and only as far as needed."""

import hashlib
import shlex
import shutil
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path

from tests.mutants.recipes import Recipes, Unit, is_python

SRCDIR = Path(__file__).resolve().parents[2]
FAST_LINKER = ["-fuse-ld=gold"] if shutil.which("ld.gold") else []
SANITIZERS = ("-fsanitize=address,undefined", "-fno-sanitize-recover=all")


class BuildFailed(Exception):
    pass


def tool(folder: Path, *command: str | Path) -> str:
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True,
                          encoding="utf-8", errors="replace")
    if done.returncode != 0:
        raise BuildFailed(f"{shlex.join(map(str, command))} failed:\n{done.stderr[-3000:]}")
    return done.stdout


def digest(paths: Iterable[Path], *words: str) -> str:
    contents = (path.read_bytes() if path.exists() else b"" for path in paths)
    return hashlib.sha1(b"\0".join((*contents, *map(str.encode, words)))).hexdigest()


def copy_sources(recipes: Recipes, copy: Path) -> None:
    units = recipes.core + [unit for each in recipes.programs.values() for unit in each.units]
    shutil.rmtree(copy, ignore_errors=True)
    for top in {Path(unit.source).parts[0] for unit in units}:
        for path in list((SRCDIR / top).rglob("*.[ch]")):
            target = copy / path.relative_to(SRCDIR)
            target.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, target)


class Build:
    """The sources as they are. Objects stay in `folder` until what they were made from changes."""

    def __init__(self, recipes: Recipes, sources: Path, folder: Path,
                 flags: tuple[str, ...] = ()) -> None:
        self.recipes, self.sources, self.folder, self.flags = recipes, sources, folder, flags
        self.made: dict[str, Path] = {}
        folder.mkdir(parents=True, exist_ok=True)

    def inputs(self, unit: Unit) -> list[str]:
        """The source and the headers that it included when it was last compiled here."""
        rule = self.folder / f"{unit.name}.d"
        return rule.read_text().replace("\\\n", "").split()[1:] if rule.exists() else []

    def compile(self, unit: Unit) -> Path:
        def state() -> str:
            return digest((self.sources / name for name in self.inputs(unit)), *command)

        target, stamp = self.folder / f"{unit.name}.o", self.folder / f"{unit.name}.stamp"
        command = (*unit.command, *self.flags, "-MMD", "-c", unit.source,
                   "-o", f"../{self.folder.name}/{target.name}")
        if not stamp.exists() or stamp.read_text() != state():
            stamp.unlink(missing_ok=True)
            tool(self.sources, *command)
            stamp.write_text(state())
        return target

    def make_object(self, unit: Unit) -> Path:
        return self.compile(unit)

    def object(self, unit: Unit) -> Path:
        if unit.name not in self.made:
            self.made[unit.name] = self.make_object(unit)
        return self.made[unit.name]

    def core(self) -> Path:
        if "core" not in self.made:
            archive = self.folder / "core.a"
            archive.unlink(missing_ok=True)
            tool(self.folder, "ar", "qcs", archive, *map(self.object, self.recipes.core))
            self.made["core"] = archive
        return self.made["core"]

    def link(self, target: Path, *parts: str | Path, libraries: list[str]) -> None:
        # Criterion starts the program anew for each test, so every library left out counts.
        tool(self.folder, *self.recipes.linker, *FAST_LINKER, *self.flags, "-o", target, *parts,
             "-Wl,--as-needed", *libraries)

    def product(self) -> Path:
        """Gives the folder what the Python tests use of a build folder, and returns its onium."""
        if "product" not in self.made:
            library, exports = self.folder / ".libs/libonium.so", self.folder / "exports"
            library.parent.mkdir(exist_ok=True)
            exports.write_text("{ global: onium_*; local: *; };\n")
            self.link(library, "-shared", f"-Wl,--version-script={exports}", "-Wl,--whole-archive",
                      self.core(), "-Wl,--no-whole-archive",
                      libraries=self.recipes.programs["onium"].libraries)
            shutil.copyfile(library, library.with_suffix(".so.0"))
            shutil.copytree(SRCDIR / "python/onium", self.folder / "python/onium",
                            dirs_exist_ok=True)
            shutil.copyfile("onium.1", self.folder / "onium.1")
            self.made["product"] = self.program("onium")
        return self.made["product"]

    def program(self, name: str) -> Path:
        """What a Criterion program or a Python file runs."""
        if is_python(name):
            return self.product()
        if name not in self.made:
            recipe, target = self.recipes.programs[name], self.folder / name.replace("/", "_")
            self.link(target, *map(self.object, recipe.units), self.core(),
                      libraries=recipe.libraries)
            self.made[name] = target
        return self.made[name]


class PartialBuild(Build):
    """Compiles the units that it `touches`, and takes the other objects from `sound`."""

    def __init__(self, sound: Build, name: str, touches: Callable[[Unit], bool],
                 flags: tuple[str, ...] = ()) -> None:
        super().__init__(sound.recipes, sound.sources, sound.folder.with_name(name), flags)
        self.sound, self.touches = sound, touches

    def make_object(self, unit: Unit) -> Path:
        return self.compile(unit) if self.touches(unit) else self.sound.object(unit)

    def has_the_same_code(self) -> bool:
        return all(self.object(unit).read_bytes() == self.sound.object(unit).read_bytes()
                   for unit in self.recipes.core if self.touches(unit))
