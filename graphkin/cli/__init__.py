"""The `graphkin` command. Exit status: 0 done, 2 bad input, 3 the two methods disagree."""

from __future__ import annotations

import io
import os
import sys
from collections.abc import Sequence

from graphkin.cli.parser import build_parser
from graphkin.errors import DisagreementError, GraphkinError


def main(arguments: Sequence[str] | None = None) -> int:
    from graphkin.cli.console import survive_any_encoding

    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            survive_any_encoding(stream)
    try:
        options = build_parser().parse_args(arguments)
        from graphkin.cli import commands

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
