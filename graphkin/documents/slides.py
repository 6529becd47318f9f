"""One slide for each step. The figures are laid out once, so that nothing moves between slides."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from graphkin.board.figure import Figure
from graphkin.board.fitting import fit
from graphkin.board.layout import plan_panels
from graphkin.board.steps import KEY, Step
from graphkin.documents.sheet_text import result_blocks
from graphkin.documents.worked import WorkedProblem
from graphkin.graphics.columns import Block, flow, paragraph, table
from graphkin.graphics.options import Options
from graphkin.graphics.paper import GUTTER, SLIDE
from graphkin.graphics.primitives import Box, Disc, Item, Line, Panel, Pen, Text, text_at
from graphkin.graphics.theme import THIN
from graphkin.graphics.typeset import literal, typeset, wrap
from graphkin.text.markup import plain

MOST_CAPTION, LARGEST_CAPTION = 42.0, 26
GLOW = 2.0


class Slide(NamedTuple):
    panels: list[Panel]
    notes: str


def slides(worked: WorkedProblem, options: Options) -> tuple[list[Slide], list[str]]:
    """A slide for each step, and then the results. A polygon has the first figure beside it; others stand alone."""
    figures = worked.figures
    steps = worked.steps
    polygons = [figure for figure in figures if figure.is_polygon]
    together = [figures[0], *polygons] if polygons else []
    boxes: dict[str, Box] = {}
    bands: dict[str, Box] = {}
    for group in filter(None, [together, *([figure] for figure in figures if figure not in together)]):
        names = [figure.name for figure in group]
        band = _caption_band([step for step in steps if step.figure in names], options)
        stage = SLIDE.area._replace(top=SLIDE.area.top - 10, bottom=band.top + 3)
        places = (
            [place.box for place in plan_panels([group[0], group[-1]], stage, SLIDE.label)]
            if polygons and group is together
            else [stage]
        )
        boxes |= {name: places[min(index, len(places) - 1)] for index, name in enumerate(names)}
        bands |= dict.fromkeys(names, band)
    fitted = [fit(figure, boxes[figure.name], SLIDE.label) for figure in figures]
    panels = {panel.name: panel for panel, _ in fitted}
    deck = []
    for count, step in enumerate(steps, 1):
        band, page = bands[step.figure], []
        if step.figure in (figure.name for figure in polygons):
            page.append(_lit(_drawn_by(fitted[0][0], step.number), partial(_is_of, step.links, ("link", "block"))))
        elif step.figure == figures[0].name and polygons:
            page.append(_givens(worked, boxes[polygons[0].name], options))
        rule = Line(
            (complex(band.left, band.top + 1), complex(band.right, band.top + 1)), layer="text", pen=Pen("faint", THIN)
        )
        title = Panel("title", (*_heading(worked, f"Step {count} of {len(steps)}"), rule))
        notes = "\n".join(plain(options.spelt(text)) for text in (step.equation, step.text) if text)
        deck.append(Slide([title, *page, _up_to(panels[step.figure], step), _caption_in(band, step, options)], notes))
    if (worked.answers or worked.results) and "results" not in options.hide:
        deck += _results(worked, figures[0], options)
    return deck, [label for _, lost in fitted for label in lost]


def _heading(worked: WorkedProblem, aside: str) -> list[Item]:
    area, counter = SLIDE.area, typeset(aside, 16)
    title = wrap(literal(worked.printed_title), 18, area.width - 55, True)
    items: list[Item] = [text_at(title[0], complex(area.left, area.top - 4))]
    if len(title) > 1:
        items.append(text_at(typeset("…", 18, True), complex(area.left + title[0].width + 0.8, area.top - 4)))
    return [*items, text_at(counter, complex(area.right - counter.width, area.top - 4), "grey")]


def _height(blocks: Sequence[Block]) -> float:
    return sum(block.height + block.before for block in blocks)


def _caption_band(steps: Sequence[Step], options: Options) -> Box:
    """Just deep enough for the longest caption, in the least type that a slide should have."""
    area = SLIDE.area
    depth = max((_height(_caption(step, 18, area.width, options)) for step in steps), default=0.0)
    return area._replace(top=area.bottom + min(max(depth, 12), MOST_CAPTION) - 2, bottom=area.bottom - 2)


def _caption_in(band: Box, step: Step, options: Options) -> Panel:
    """In the largest type that fits, and in the middle of the band's depth."""
    for size in range(LARGEST_CAPTION, 7, -1):
        if (spare := band.height - _height(blocks := _caption(step, size, band.width, options))) > -1e-6:
            break
    return Panel(
        "caption", tuple(flow(blocks, band._replace(top=band.top - max(spare, 0) / 2, bottom=-1e3))["caption"])
    )


def _results(worked: WorkedProblem, first: Figure, options: Options) -> Iterator[Slide]:
    """The first figure with all that was found, beside the table of results; which runs on, if it must."""
    stage = SLIDE.area._replace(top=SLIDE.area.top - 10)
    for size, share in ((20, 0.5), (18, 0.5), (16, 0.5), (16, 0.35)):
        column = stage._replace(left=stage.left + share * stage.width + GUTTER)
        blocks = list(result_blocks(worked, size, column.width, options))
        if _height(blocks) <= column.height:
            break
    panel, _ = fit(first, stage._replace(right=column.left - GUTTER), SLIDE.label)
    while blocks:
        sections = [Panel(name, tuple(items)) for name, items in flow(blocks, column).items()]
        yield Slide([Panel("title", tuple(_heading(worked, "Results"))), panel, *sections], worked.agreement)


def _caption(step: Step, size: float, width: float, options: Options) -> list[Block]:
    blocks = [paragraph("caption", options.spelt(step.text), size, width)]
    if step.table:
        blocks += table("caption", step.table[0], step.table[1:], size, width)
    if step.equation:
        equation = paragraph("caption", options.spelt(step.equation), size + 2, width)
        key, last = typeset(KEY, 14), equation.texts[-1]
        if last.setting.width + key.width + 6 < width:
            equation.texts.append(text_at(key, complex(width - key.width, last.at.imag), "grey"))
        blocks.insert(0, equation)
    return blocks


def _givens(worked: WorkedProblem, box: Box, options: Options) -> Panel:
    lines = [options.spelt(clause) for clause in worked.givens]
    for size in (22, 20, 18, 16, 13, 10, 8):
        blocks = [replace(paragraph("givens", line, size, box.width - 8), before=3) for line in lines]
        placed = flow(blocks, box._replace(left=box.left + 8))
        if not blocks:
            break
    return Panel("givens", tuple(placed["givens"]))


def _drawn_by(panel: Panel, number: int) -> Panel:
    """What has been drawn by the end of a step."""
    details = (_drawn_by(detail, number) for detail in panel.details)
    items = tuple(item for item in panel.items if item.step <= number)
    return replace(panel, items=items, details=tuple(detail for detail in details if detail.items))


def _up_to(panel: Panel, step: Step) -> Panel:
    """What has been drawn by the end of a step, with that step's own lines lit."""
    drawn = _drawn_by(panel, step.number)
    if any(item.step == step.number for item in drawn.items):
        return _lit(drawn, lambda item: item.step == step.number)
    return _lit(drawn, partial(_is_of, step.links, ("vector",)))  # A measuring step.


def _is_of(links: Sequence[int], layers: Sequence[str], item: Item) -> bool:
    return item.link in links and item.layer in layers


def _lit(panel: Panel, chosen: Callable[[Item], bool]) -> Panel:
    glows: list[Item] = []
    for item in panel.items:
        if (
            chosen(item)
            and not isinstance(item, Text)
            and item.layer not in ("label", "text")
            and (item.pen.stroke or isinstance(item, Disc))
        ):
            glow = replace(item, layer="highlight", pen=Pen("glow", item.pen.width + GLOW))
            glows.append(replace(glow, name="", radius=glow.radius + 0.6) if isinstance(glow, Disc) else glow)
    return replace(panel, items=(*glows, *panel.items))
