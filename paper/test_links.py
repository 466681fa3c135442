"""The notes name only code that exists, and the check of that can fail. No TeX is needed."""

from pathlib import Path

import pytest

from paper import links

ROOT = Path(__file__).parents[1]

SOUND_TREE = {
    "src/a.h": "double *plain(int a,\n              int b);\n",
    "src/a.c": "double *plain(int a,\n              int b) {\n}\n"
               "bool LANE_NAME(wide)(void) {\n    if (plain(1, 2)) {\n    }\n}\n",
    "tests/a.c": "static int helper(void) {\n}\nTest(sums, add_up) {\n}\n",
    "paper/a.tex": "\\file{src/a.h} \\suite{sums} \\[ 0 \\] % \\fn{remark}\n"
                   "\\begin{equation} 1 \\end{equation}\n"
                   "\\checked{\\fn{plain}, \\fn{wide}}\n  {\\test{sums/add_up}}\n"
                   "\\begin{equation} 2 \\end{equation}\n"
                   "\\checked{\\testfn{helper}}{\\test{sums/add_up} again}\n",
}


def faults_of(root: Path, tree: dict[str, str]) -> list[str]:
    for name, text in tree.items():
        (root / name).parent.mkdir(exist_ok=True)
        (root / name).write_text(text, encoding="utf-8")
    return links.faults(root)


def test_the_notes_name_only_what_exists() -> None:
    assert links.EQUATION.search((ROOT / "paper/derivation.tex").read_text(encoding="utf-8"))
    assert links.faults(ROOT) == []


def test_a_sound_tree_has_no_faults(tmp_path: Path) -> None:
    assert faults_of(tmp_path, SOUND_TREE) == []


@pytest.mark.parametrize("name, old, new, fault", [
    ("src/a.c", "*plain", "*renamed", "a.tex:3: \\fn{plain} does not exist"),
    ("src/a.c", "(wide)", "(wider)", "\\fn{wide} does not exist"),
    ("src/a.c", SOUND_TREE["src/a.c"], f"/*\n{SOUND_TREE['src/a.c']}*/", "\\fn{plain} does not"),
    ("tests/a.c", "helper", "aide", "\\testfn{helper} does not exist"),
    ("tests/a.c", "add_up", "add_up_too", "\\test{sums/add_up} does not exist"),
    ("tests/a.c", "sums", "totals", "\\suite{sums} does not exist"),
    ("paper/a.tex", "\\testfn", "\\fn", "\\fn{helper} does not exist"),
    ("paper/a.tex", "src/a.h", "src/b.h", "\\file{src/b.h} does not exist"),
    ("paper/a.tex", "\\checked{\\testfn", "%\\checked{\\testfn", "a.tex:5: \\checked"),
    ("paper/a.tex", "\\[ 0 \\]", "\\begin{equation} 0 \\end{equation}", "a.tex:1: \\checked"),
    ("paper/a.tex", "\\testfn{helper}", "helper", "names no function"),
    ("paper/a.tex", "\\test{sums/add_up} again", "", "names no test"),
    ("paper/a.tex", "\\[ 0 \\]", "\\begin{align} 0 \\end{align}", "numbers equations"),
])
def test_a_broken_link_is_found(tmp_path: Path, name: str, old: str, new: str, fault: str) -> None:
    broken = SOUND_TREE | {name: SOUND_TREE[name].replace(old, new)}
    assert fault in "\n".join(faults_of(tmp_path, broken))
