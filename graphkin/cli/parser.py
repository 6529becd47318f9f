"""The command line's grammar. It imports nothing heavy, so that `--help` is at once."""

from __future__ import annotations

import argparse
from pathlib import Path
from typing import NoReturn

from graphkin import __version__
from graphkin.errors import ProblemError


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise ProblemError(f"{message}. See `{self.prog} --help`.")


def build_parser() -> Parser:
    parser = Parser(prog="graphkin", description="The graphical method of planar kinematics.", allow_abbrev=False)
    parser.add_argument("--version", action="version", version=f"graphkin {__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, summary: str, output: str = "") -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary, description=summary, allow_abbrev=False)
        sub.add_argument("problem", type=Path, metavar="PROBLEM", help="a problem file (TOML)")
        if output:
            sub.add_argument("-o", "--output", type=Path, required=True, metavar="FILE", help=output)
        sub.add_argument(
            "--set", action="append", default=[], metavar="NAME=VALUE", help="change a given; NAME= removes one"
        )
        sub.add_argument("--assembly", type=int, metavar="N", help="take assembly N, counted from 1")
        return sub

    new = commands.add_parser("new", help="list the starter problems, or write one", allow_abbrev=False)
    new.add_argument("template", nargs="?", metavar="TEMPLATE", help="written to TEMPLATE.toml")
    new.add_argument("-o", "--output", type=Path, metavar="FILE", help="write it here instead")

    solve = command("solve", "solve one position, by construction and by formula")
    solve.add_argument("--json", action="store_true", help="print every value at full precision")
    solve.add_argument("--method", choices=("construction", "analytic"), default="construction")
    solve.add_argument("--steps", action="store_true", help="print the working too")

    draw = command("draw", "draw the sheet, or one figure", "an .svg, .png or .pdf file")
    draw.add_argument(
        "--figure",
        default="sheet",
        choices=("sheet", "position", "centres", "velocity", "acceleration", "limits", "klein"),
    )
    _drawing_options(draw)
    return parser


def _drawing_options(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("drawing options")
    switch = argparse.BooleanOptionalAction
    group.add_argument("--other-assembly", action=switch, help="show another assembly dashed (default: where it fits)")
    group.add_argument("--centres", metavar="I13,I24", help="construct only these, in the fewest steps; or all")
    group.add_argument("--live-text", action=switch, help="keep SVG text editable, instead of as outlines")
