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


def page_html(worked: WorkedProblem, options: Options, buttons: Mapping[int, str], data: Sequence[str]) -> str:
    """The page, headed by a problem's title and givens. `buttons` name the links that can be lit, by their numbers.

    `data` are what `page.js` reads, each `packed`: first what all the circuits share, and then each circuit's frames.
    """
    palette = colours(worked.links, options.theme)
    source = files(__package__)
    links = (
        f'<button type="button" data-link="{link}" style="color:{palette[colour_of(link)]}">'
        f"{html.escape(name)}</button>"
        for link, name in buttons.items()
    )
    return Template(source.joinpath("page.html").read_text("utf-8")).substitute(
        title=html.escape(worked.title),
        given=as_html(options.spelt(worked.given_line)),
        colours=";".join(f"--{name}:{palette[name]}" for name in ("paper", "ink", "grey", "faint", "alert", "glow")),
        style=source.joinpath("page.css").read_text("utf-8"),
        script="\n".join(source.joinpath(name).read_text("utf-8") for name in ("viewer.js", "page.js")),
        links="".join(links),
        key=KEY,
        data=" ".join(data),
    )


def packed(content: Mapping[str, Any]) -> str:
    """Data for the page: JSON, gzipped and in base 64."""
    text = json.dumps(content, separators=(",", ":"))
    return base64.b64encode(gzip.compress(text.encode(), compresslevel=6, mtime=0)).decode()
