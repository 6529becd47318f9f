"""The public API, pinned; and the manual's examples, run."""

import inspect
import re
import shlex
import tomllib

import pytest
from support import ROOT, path_of

import graphkin as gk
from graphkin.cli.parser import build_parser

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
MEMBERS = {
    "Problem": "solve sweep title units",
    "Solution": (
        "agreement answers assemblies assembly check draw method mobility notes problem report steps to_dict"
        " values warnings"
    ),
    "Drawing": "pages plot save svg warnings",
    "Sweep": "animate draw jacobian problem report save summary warnings",
    "Marks": "answers correct draw name report score to_dict warnings",
}
SIGNATURES = {
    "load": "(path)",
    "loads": "(text)",
    "four_bar": "(l1, l2, l3, l4, *, units='mm', **given)",
    "slider_crank": "(l2, l3, offset=0, *, units='mm', **given)",
    "Problem.solve": "(self, given=None, *, assembly=None, method='construction', **overrides)",
    "Problem.sweep": "(self, samples=360, *, start=None, stop=None, turns=None, path=None, assembly=None, given=None,"
    " **overrides)",
    "Solution.draw": "(self, figure='sheet', *, steps=False, **options)",
    "Solution.check": "(self, answers, *, tolerance=None, hints=False, size_only=False)",
    "Solution.report": "(self, steps=False)",
    "Drawing.save": "(self, path)",
    "Drawing.svg": "(self, page=1)",
    "Drawing.plot": "(self, ax=None, page=1)",
    "Sweep.draw": "(self, plot='curves', link=None, *, against=None, **options)",
    "Sweep.animate": "(self, frames=90, seconds=4.5, **options)",
}
DRAWING = "centres dimensions hide live-text notation other-assembly paper points radial scale theme"
MOTION = "circle from line path point speed to"
FLAGS = {
    "solve": "json method steps",
    "draw": f"figure output steps {DRAWING}",
    "sweep": f"json link output plot samples {DRAWING} {MOTION}",
    "animate": f"frames output samples seconds {DRAWING} {MOTION}",
    "page": f"output {DRAWING}",
    "check": f"blank feedback hints json output tolerance {DRAWING}",
    "assign": f"ask format output roster seed vary {DRAWING}",
}
TRIALS = {
    "[draw]": ("four-bar", "draw t.toml -o t.svg"),
    "[loads]": ("engine", "sweep t.toml"),
    "[path]": ("arm-2r", "sweep t.toml"),
    "[assign]": ("four-bar", "assign t.toml -o t --roster roster.csv --format svg"),
}
"""For each table that the manual shows by itself: the starter to which it is added, and the command that reads it."""


def signature(function):
    """A function's signature as the manual writes it, without annotations."""
    full = inspect.signature(function)
    parameters = [one.replace(annotation=one.empty) for one in full.parameters.values()]
    return str(full.replace(parameters=parameters, return_annotation=full.empty))


def test_the_public_names():
    errors = ["AssemblyError", "DisagreementError", "GraphkinError", "ProblemError"]
    assert sorted(gk.__all__) == sorted(
        [*errors, *MEMBERS, "analytic", "four_bar", "linkage", "load", "loads", "slider_crank"]
    )


def test_the_members_of_the_public_classes():
    problem = gk.load(path_of("arm-2r"))
    solution = problem.solve()
    for thing in (problem, solution, solution.draw("velocity"), problem.sweep(), solution.check({"omega3": -0.5})):
        assert isinstance(thing, getattr(gk, type(thing).__name__))
        assert [name for name in dir(thing) if not name.startswith("_")] == MEMBERS[type(thing).__name__].split()


def test_the_version_is_the_packages():
    assert gk.__version__ == tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]


@pytest.mark.parametrize("name", SIGNATURES)
def test_the_signatures(name):
    owner, _, method = name.partition(".")
    function = getattr(getattr(gk, owner), method) if method else getattr(gk, owner)
    assert signature(function) == SIGNATURES[name]


def test_the_manual_pins_every_formula():
    table = (ROOT / "docs" / "python.md").read_text(encoding="utf-8").partition("## graphkin.analytic")[2]
    documented = re.findall(r"^\| `(.*?)` \|", table, re.M)
    offered = [name + signature(getattr(gk.analytic, name)) for name in gk.analytic.__all__]
    assert sorted(documented) == sorted(offered)


@pytest.mark.parametrize("command", FLAGS)
def test_the_flags(command, capsys):
    with pytest.raises(SystemExit):
        build_parser().parse_args([command, "--help"])
    offered = set(re.findall(r"--([a-z-]+)", capsys.readouterr().out))
    assert offered >= {"assembly", "set", *FLAGS[command].split()}


def test_every_package_is_in_the_wheel():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]["packages"]
    found = (".".join(path.parent.relative_to(ROOT).parts) for path in (ROOT / "graphkin").rglob("__init__.py"))
    assert sorted(listed) == sorted([*found, "graphkin.gallery"])


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manuals_examples_run(page, run, tmp_path):
    """A block that starts with `# name` is a file; a TOML table by itself is tried on a starter problem."""
    text = page.read_text(encoding="utf-8")
    for kind, block in re.findall(r"^```(\w+)\n(.*?)^```", text, re.M | re.S):
        if named := re.match(r"# (\S+\.\w+)\n", block):
            (tmp_path / named[1]).write_text(block[named.end() :], encoding="utf-8")
            assert "[links]" not in block or run("solve", named[1])[0] == 0
        elif kind == "toml":
            name, words = TRIALS[block.split()[0]]
            (tmp_path / "t.toml").write_text(path_of(name).read_text() + block)
            assert run(*words.split())[0] == 0
        elif kind == "python":
            exec(block, {})
        elif kind == "console":
            for line in block.splitlines():
                status, _, err = run(*shlex.split(line, comments=True)[1:])
                assert status == int("exits with 1" in line), (line, err)


def anchors_of(markdown):
    """The anchor that GitHub gives to each heading of a page."""
    headings = re.findall(r"^#+ (.*)", markdown, re.M)
    return [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_manuals_links_lead_to_a_file_and_its_heading(page):
    for target, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / (target or page.name)
        assert linked.is_file()
        assert not anchor or anchor in anchors_of(linked.read_text(encoding="utf-8"))


def test_ci_runs_the_readmes_test_command():
    command = next(line for line in PAGES[0].read_text(encoding="utf-8").splitlines() if line.endswith("pytest"))
    assert command in (ROOT / ".ci" / "run").read_text()
