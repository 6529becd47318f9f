"""The command line's grammar. It imports nothing heavy, so that `--help` is at once."""

from __future__ import annotations

import argparse
from collections.abc import Sequence
from pathlib import Path
from typing import NoReturn, TypeAlias

from graphkin import __version__
from graphkin.chapters.contents import chapters
from graphkin.errors import ProblemError

Commands: TypeAlias = "argparse._SubParsersAction[Parser]"


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        """Raise a usage error as our own, so that it is reported like any other."""
        raise ProblemError(f"{message}. See `{self.prog} --help`.")


def parse(arguments: Sequence[str] | None) -> argparse.Namespace:
    """The command and its options, from the words of a command line; by default, this process's own."""
    parser = build_parser()
    options, rest = parser.parse_known_args(arguments)
    if options.command == "check" and not any(word.startswith("-") for word in rest):
        options.answers += rest  # argparse leaves over those that come after an option.
    elif rest:
        parser.error(f"unrecognized arguments: {' '.join(rest)}")
    return options


def _percent(text: str) -> float:
    """The number in a percentage as it may be typed: "2.5", "2,5" or "2.5%"."""
    return float(text.removesuffix("%").replace(",", "."))


def _encoding_option(parser: argparse.ArgumentParser) -> None:
    """Add `--encoding`, which takes only the name of an encoding that Python knows."""

    def encoding(name: str) -> str:
        try:
            "a".encode(name or "ascii")
        except (LookupError, ValueError):
            raise argparse.ArgumentTypeError(f"{name!r} is not a known encoding, such as cp1250 or gbk") from None
        return name

    parser.add_argument(
        "--encoding", type=encoding, default="", metavar="NAME", help="of a table that is not Unicode, as in cp1251"
    )


def build_parser() -> Parser:
    """The grammar of the whole command line, with the commands in the order in which `--help` lists them."""
    parser = Parser(prog="graphkin", description="The graphical method of planar kinematics.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"graphkin {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    _add_new_and_studio(commands)
    _add_solve_and_draw(commands)
    _add_sweep_animate_and_page(commands)
    _add_check(commands)
    _add_assign(commands)
    return parser


def _command(commands: Commands, name: str, summary: str, output: str = "") -> argparse.ArgumentParser:
    """Add a command that reads a problem, with the flags that all such have. `output` describes any file it needs."""
    sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
    sub.add_argument("problem", type=Path, metavar="PROBLEM", help="a problem file (TOML)")
    if output:
        sub.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help=output)
    sub.add_argument(
        "--set", action="append", default=[], metavar="NAME=VALUE", help="change a given; NAME= removes one"
    )
    if name in ("solve", "draw", "check", "assign"):
        sub.add_argument("--find", action="append", metavar="omega_CD,v_C", help="what is asked; '' for everything")
    sub.add_argument("--assembly", type=int, metavar="N", help="take assembly N, counted from 1")
    return sub


def _add_new_and_studio(commands: Commands) -> None:
    """Add the two commands with which a problem is written."""
    new = commands.add_parser("new", help="list the starter problems, or write one", allow_abbrev=False)
    new.add_argument("template", nargs="?", metavar="TEMPLATE", help="written to TEMPLATE.toml")
    new.add_argument("-o", "--output", type=Path, metavar="FILE", help="write it here instead")

    summary = "sketch, edit and check in the browser"
    studio = commands.add_parser("studio", help=summary, description=summary, allow_abbrev=False)
    studio.add_argument("problem", type=Path, nargs="?", metavar="PROBLEM", help="the file to open, and to save to")
    studio.add_argument("--port", type=int, default=0, metavar="N", help="by default, any that is free")
    studio.add_argument("--no-browser", action="store_true", help="only print the address")


def _add_solve_and_draw(commands: Commands) -> None:
    """Add the commands about one position. `--figure` takes the figures of every chapter."""
    figures = dict.fromkeys(name for chapter in chapters() for name in chapter.figures)
    solve = _command(commands, "solve", "solve one position, by construction and by formula")
    solve.add_argument("--json", action="store_true", help="print every value at full precision")
    solve.add_argument("--method", choices=("construction", "analytic"), default="construction")
    solve.add_argument("--steps", action="store_true", help="print the working too")

    draw = _command(
        commands, "draw", "draw the sheet, or one figure", "an .svg, .png, .pdf, .pptx, .tex, .tikz or .dxf file"
    )
    draw.add_argument("--figure", default="sheet", choices=("sheet", *figures))
    draw.add_argument("--steps", action="store_true", help="a 16:9 slide for each step: numbered files, or one PDF")
    _drawing_options(draw)


def _add_sweep_animate_and_page(commands: Commands) -> None:
    """Add the commands about a whole cycle. The help for `--plot` lists the plots of every chapter."""
    plots = dict.fromkeys(name for chapter in chapters() for name in chapter.plots)
    sweep = _command(commands, "sweep", "follow the whole cycle: numbers, a summary and plots")
    sweep.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help=".csv for numbers; .svg, .png or .pdf for a plot"
    )
    sweep.add_argument("--samples", type=int, default=360, metavar="N", help="rows of the CSV (default 360)")
    sweep.add_argument("--json", action="store_true", help="print the summary as JSON")
    sweep.add_argument("--plot", metavar="NAME", help=f"{', '.join(plots)}; or quantities, as in v_C,v_G")
    sweep.add_argument("--against", metavar="NAME", help="the quantity along the bottom of the plot, as in r_W.y")
    sweep.add_argument("--link", metavar="LINK", help="the link to plot, or whose centrodes to draw")
    _motion_options(sweep)
    _drawing_options(sweep)

    animate = _command(commands, "animate", "show the linkage moving beside its polygons", "an .svg or .gif file")
    animate.add_argument("--frames", "--samples", type=int, default=90, metavar="N", help="default 90")
    animate.add_argument("--seconds", type=float, metavar="T", help="for one cycle (default: 20 frames a second)")
    _motion_options(animate)
    _drawing_options(animate)

    page = _command(commands, "page", "make an interactive page that works offline", "an .html file")
    _drawing_options(page)


def _add_check(commands: Commands) -> None:
    """Add the command that marks answers, with its flags."""
    check = _command(commands, "check", "mark a hand solution, or a class's, and say why it is wrong")
    check.add_argument(
        "answers", nargs="*", metavar="ANSWERS", help='a .toml, .csv or .xlsx file; or answers, as in "omega3=2.4 cw"'
    )
    check.add_argument(
        "-o", "--output", type=Path, metavar="FILE", help=".svg, .pdf or .png for feedback; .csv or .xlsx for marks"
    )
    check.add_argument("--feedback", type=Path, metavar="FOLDER", help="write a feedback sheet for each student here")
    check.add_argument("--json", action="store_true", help="print the verdicts as JSON")
    check.add_argument(
        "--tolerance",
        type=_percent,
        metavar="PERCENT",
        help="for calculated answers, instead of the drawing's allowance",
    )
    check.add_argument(
        "--class",
        dest="class_table",
        type=Path,
        metavar="FILE",
        help="the assignment's class.csv, with each student's numbers",
    )
    _encoding_option(check)
    check.add_argument("--size-only", action="store_true", help="pass a right magnitude that has no sense")
    check.add_argument("--hints", action="store_true", help="say what went wrong, but withhold the right values")
    check.add_argument("--blank", action="store_true", help="print an answers file to fill in, or write one with -o")
    _drawing_options(check)


def _add_assign(commands: Commands) -> None:
    """Add the command that deals problems to a class, with its flags."""
    assign = _command(commands, "assign", "give each student their own problem")
    assign.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER", help="a new or empty folder")
    assign.add_argument(
        "--roster", type=Path, required=True, metavar="FILE", help="the names: .csv, .xlsx or one a line"
    )
    _encoding_option(assign)
    assign.add_argument(
        "--seed", type=int, metavar="N", help="the same seed gives a student the same problem (default 1)"
    )
    assign.add_argument(
        "--vary", action="append", default=[], metavar="NAME=LOW..HIGH[..STEP]", help="as in O2A=40..60..5"
    )
    assign.add_argument("--ask", metavar="omega3,v_B", help="the quantities to ask for")
    assign.add_argument("--format", choices=("pdf", "svg", "png"), default="pdf", help="of the sheets")
    _drawing_options(assign)


def _motion_options(parser: argparse.ArgumentParser) -> None:
    """Add the flags that choose a part of the cycle, or a path for a point to follow."""
    group = parser.add_argument_group("part of the cycle, or a path for a point to follow")
    group.add_argument("--from", dest="start", metavar="X", help="the input's first value")
    group.add_argument("--to", dest="stop", metavar="Y", help="the input's last value")
    group.add_argument("--turns", type=float, metavar="N", help="so many turns of the input, from the given position")
    shape = group.add_mutually_exclusive_group()
    shape.add_argument("--line", nargs=4, metavar=("X1", "Y1", "X2", "Y2"))
    shape.add_argument("--circle", nargs=3, metavar=("X", "Y", "RADIUS"))
    shape.add_argument("--path", type=Path, metavar="FILE", help="a polyline: a table of x and y")
    group.add_argument("--point", metavar="P", help="the point that follows the path")
    group.add_argument("--speed", metavar="V", help="its speed along the path")


def _drawing_options(parser: argparse.ArgumentParser) -> None:
    """Add the flags that choose how a drawing looks. Each is `None` if it is left out, so the file's then counts."""
    group = parser.add_argument_group("drawing options (also in the file's [draw] table)")
    switch = argparse.BooleanOptionalAction
    group.add_argument("--paper", metavar="SIZE", help="A4, A3, A2, Letter, slide or crop")
    group.add_argument(
        "--scale", action="append", metavar="FIGURE=VALUE", help="what 1 cm stands for, as in position=20"
    )
    group.add_argument("--theme", metavar="NAME", help="colour, print or dark")
    group.add_argument("--live-text", action=switch, help="keep SVG text editable, instead of as outlines")
    group.add_argument(
        "--hide",
        metavar="PARTS",
        help="any of construction, ground, plates, givens, numbers, labels, insets, results, working",
    )
    group.add_argument("--points", metavar="A,B", help="show only these points' names and images")
    group.add_argument("--dimensions", action=switch, help="dimension every link, or none")
    group.add_argument("--notation", metavar="STYLE", help="v_B/A or V_BA")
    group.add_argument("--radial", action=switch, help="say radial for normal")
    group.add_argument("--equivalent", action=switch, help="dash in the equivalent linkage of a contact that slips")
    group.add_argument("--other-assembly", action=switch, help="show another assembly dashed (default: where it fits)")
    group.add_argument("--centres", metavar="I13,I24", help="construct only these, in the fewest steps; or all")
