"""TikZ for pdflatex, with labels as real mathematics."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from itertools import cycle

from graphkin.graphics.primitives import Arc, Disc, Item, Line, Page, Pen, Text
from graphkin.render.latex import latex, letter

TEX_SIZE = 10
"""In points: the size at which `_FIT` sets every label, which is then scaled, since TeX's fonts come in few sizes."""
MOST_ON_A_LINE = 20
"""A path with more points than this has each on a line of its own, since TeX limits the length of a line."""

_FIT = (
    r"\def\gkfit#1#2{\setbox0\hbox{\pgfinterruptpicture\fontsize{10}{12}\selectfont#2\endpgfinterruptpicture}"
    r"\ifdim\wd0>#1\resizebox{#1}{\height}{\box0}\else\box0\fi}"
)
"""A TeX macro that narrows a label to a width. TeX's own fonts run wider than the ones that the layout measured."""


def unsettable(pages: Iterable[Page]) -> list[str]:
    """The characters on the pages that pdflatex cannot set, in order. Boxes stand in for them."""
    characters: set[str] = set()
    for page in pages:
        for item in page.items():
            if isinstance(item, Text):
                characters.update(*(placed.glyph.character for placed in item.setting.glyphs))
    return sorted(character for character in characters if letter(character) is None)


def _xy(point: complex) -> str:
    """A place on the page as a TikZ coordinate, in mm."""
    return f"({point.real:.3f},{point.imag:.3f})"


def _command(item: Item) -> str:
    """The TikZ command that draws an item: a node for text, and a path for anything else."""
    if isinstance(item, Text):
        return _node(item)
    return rf"\path[{_pen_options(item.pen)}] {_shape(item)};"


def _node(text: Text) -> str:
    """The TikZ node for a line of text, scaled to its size of type and narrowed to the width that it was given."""
    setting = text.setting
    body = (r"\bfseries " if setting.bold else "") + latex(setting.pieces)
    scale = setting.size / TEX_SIZE
    options = f"text=gk{text.pen.fill},anchor=base west,inner sep=0,outer sep=0,scale={scale:.3f}"
    return rf"\node[{options}] at {_xy(text.at)} {{\gkfit{{{setting.width / scale:.3f}mm}}{{{body}}}}};"


def _pen_options(pen: Pen) -> str:
    """The options of a TikZ path that is drawn with a pen. In TikZ, each colour has "gk" before its name."""
    options = []
    if pen.stroke:
        options.append(f"draw=gk{pen.stroke},line width={pen.width:.3f}mm")
    if pen.fill:
        options.append(f"fill=gk{pen.fill},fill opacity={pen.opacity:g}")
    if pen.dash:
        pattern = " ".join(f"{state} {length:g}mm" for state, length in zip(cycle(("on", "off")), pen.dash))
        options.append(f"dash pattern={pattern},line cap=butt")
    return ",".join(options)


def _shape(item: Item) -> str:
    """The geometry of a line, a disc or an arc, in TikZ's language of paths."""
    if isinstance(item, Line):
        joint = " --\n" if len(item.points) > MOST_ON_A_LINE else " -- "
        return joint.join(map(_xy, item.points)) + (" -- cycle" if item.closed else "")
    if isinstance(item, Disc):
        return f"{_xy(item.centre)} circle[radius={item.radius:.3f}]"
    assert isinstance(item, Arc)
    start = math.degrees(item.start)
    end = math.degrees(item.start + item.sweep)
    return f"{_xy(item.at(0))} arc[start angle={start:.4f},end angle={end:.4f},radius={item.radius:.3f}]"


def picture(page: Page) -> str:
    """A page as a `tikzpicture` for a LaTeX document to `\\input`. It needs the packages tikz and amssymb."""
    lines = [r"\begin{tikzpicture}[x=1mm,y=1mm,line cap=round,line join=round]", _FIT]
    lines += [rf"\definecolor{{gk{name}}}{{HTML}}{{{colour[1:].upper()}}}" for name, colour in page.colours.items()]
    lines.append(rf"\path[use as bounding box,fill=gkpaper] (0,0) rectangle {_xy(complex(page.width, -page.height))};")
    for panel in page.panels:
        lines += [f"% {panel.name}", *map(_command, panel.items)]
    return "\n".join([*lines, r"\end{tikzpicture}%", ""])


def document(pages: Sequence[Page]) -> str:
    """A whole LaTeX document on paper of the first page's size.

    Each picture is in a box of no height, so that it can fill its page without TeX moving it to the next.
    """
    size = f"paperwidth={pages[0].width:g}mm,paperheight={pages[0].height:g}mm"
    head = [r"\documentclass{article}", rf"\usepackage[{size},margin=0pt]{{geometry}}", r"\usepackage{amssymb,tikz}"]
    body = (f"\\vbox to 0pt{{\\hbox{{%\n{picture(page)}}}\\vss}}\\newpage" for page in pages)
    return "\n".join([*head, r"\pagestyle{empty}\topskip=0pt", r"\begin{document}", *body, r"\end{document}", ""])
