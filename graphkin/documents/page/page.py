"""The interactive page as one file of HTML. Every position is drawn beforehand, so the browser solves nothing."""

from __future__ import annotations

import base64
import gzip
import html
import json
from collections.abc import Mapping, Sequence
from importlib.resources import files
from string import Template
from typing import Any

from graphkin.board.steps import KEY
from graphkin.documents.page.markup import as_html
from graphkin.documents.worked import WorkedProblem
from graphkin.graphics.options import Options
from graphkin.graphics.theme import colour_of, colours

THEME_COLOURS = ("paper", "ink", "grey", "faint", "alert", "glow")
"""Those that `page.css` uses, as variables of the same names."""
COMPRESSION = 6
"""The level of gzip. The highest, 9, is slower and makes the page little smaller."""


def page_html(worked: WorkedProblem, options: Options, buttons: Mapping[int, str], data: Sequence[str]) -> str:
    """The page, headed by a problem's title and givens. `buttons` name the parts that can be lit, by their numbers.

    `data` are what `page.js` reads, each `packed`: first what is shared, and then the frames of each circuit, which is
    one unbroken run of positions. The head of `page.js` describes them.
    """
    palette = colours(worked.links, options.theme)
    source = files(__package__)
    button_tags = (
        f'<button type="button" data-link="{link}" style="color:{palette[colour_of(link)]}">'
        f"{html.escape(name)}</button>"
        for link, name in buttons.items()
    )
    return Template(source.joinpath("page.html").read_text("utf-8")).substitute(
        title=html.escape(worked.title),
        given=as_html(options.spelt(worked.given_line)),
        colours=";".join(f"--{name}:{palette[name]}" for name in THEME_COLOURS),
        style=source.joinpath("page.css").read_text("utf-8"),
        script="\n".join(source.joinpath(name).read_text("utf-8") for name in ("viewer.js", "page.js")),
        links="".join(button_tags),
        key=KEY,
        data=" ".join(data),
    )


def packed(content: Mapping[str, Any]) -> str:
    """Pack data for the page: as JSON, gzipped with no date so that it never varies, and in base 64."""
    text = json.dumps(content, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=COMPRESSION, mtime=0)).decode()
