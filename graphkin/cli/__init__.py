"""The `graphkin` command. Exit status: 0 done, 1 an answer is not correct, 2 bad input, 3 a bug of ours."""

from __future__ import annotations

import io
import os
import sys
import traceback
from collections.abc import Sequence
from contextlib import nullcontext
from importlib import import_module

from graphkin.cli.console import survive_any_encoding
from graphkin.cli.parser import parse
from graphkin.cli.process import tidy_when_stopped, tune_process
from graphkin.errors import DisagreementError, GraphkinError


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command, and give its exit status."""
    if arguments is None:
        tune_process()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            survive_any_encoding(stream)
    try:
        options = parse(arguments)
        module = options.command if options.command in ("check", "assign") else "commands"
        commands = import_module(f"graphkin.cli.{module}")
        # The studio's server answers signals itself.
        with nullcontext() if options.command == "studio" else tidy_when_stopped():
            status: int = getattr(commands, options.command)(options) or 0
        sys.stdout.flush()
        return status
    except GraphkinError as error:
        print(f"graphkin: {error}", file=sys.stderr)
        return 3 if isinstance(error, DisagreementError) else 2
    except BrokenPipeError:  # The reader, such as `head`, has all that it wants.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except KeyboardInterrupt:
        return 130
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        print(
            f"graphkin: {type(error).__name__} in {os.path.basename(place.filename)}, line {place.lineno}: {error}."
            " This is a bug in graphkin, and no fault of your input: please report it, with the problem file.",
            file=sys.stderr,
        )
        return 3
