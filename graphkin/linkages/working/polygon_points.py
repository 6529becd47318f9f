"""The steps that find one more point's image in a polygon: by laying off known vectors, or from its link's image."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from graphkin.board.marks import Image, Mark
from graphkin.board.steps import Step
from graphkin.geometry.plane import cross
from graphkin.linkages.construction.polygon_entries import ByImage, LaidOff
from graphkin.linkages.model.legs import Leg
from graphkin.linkages.model.members import link_or_zero
from graphkin.linkages.model.special_cases import is_in_line
from graphkin.linkages.working.polygon_arms import Arm
from graphkin.linkages.working.polygon_page import PolygonPage
from graphkin.linkages.working.words import ROUNDING, member, point, segment
from graphkin.text.words import capitalised


def laid_off_step(page: PolygonPage, entry: LaidOff) -> Iterator[Step]:
    """The step that reaches an image by known vectors: "From o lay off v_A = ω2·O2A = 400 mm/s ...: this gives a".

    The entry's leg is a move from a point whose image is known, its `tail`, to the new one, its `head`. If no vector
    lies between the two images, the step says why.
    """
    leg = entry.leg
    arm = Arm(page, leg.tail, entry.parts)
    if not arm.instructions and _has_one_image(page, leg):
        text = _why_one_image(page, leg)
    else:
        text = f"{capitalised(arm.told())}: this gives ${page.names.image(leg.head)}$."
    yield _step_to_head(page, leg, text, arm.marks)


def by_image_step(page: PolygonPage, entry: ByImage) -> Iterator[Step]:
    """The step that finds a point's image from those of two other points of its link.

    The triangle of images is drawn here only for a node that is no named point. `reach` draws the whole link's image.
    The new point is the `head` of the entry's leg, and the known ones are its `tail` and `entry.other`. If head and
    tail share one image, the step only says why.
    """
    leg = entry.leg
    if _has_one_image(page, leg):
        yield _step_to_head(page, leg, _why_one_image(page, leg), [])
        return
    marks = []
    if leg.head not in page.linkage.points:
        corners = tuple(page.rates.points[node] for node in (leg.tail, entry.other, leg.head))
        marks.append(Image(corners, link_or_zero(leg.link)))
    yield _step_to_head(page, leg, _by_similarity(page, leg, entry.other), marks)


def _has_one_image(page: PolygonPage, leg: Leg) -> bool:
    """Whether the two points that a `leg` joins have the same velocity or acceleration, and so share one image."""
    return page.measure.is_zero(page.rates.points[leg.head] - page.rates.points[leg.tail])


def _why_one_image(page: PolygonPage, leg: Leg) -> str:
    """Why the two points that a `leg` joins share one image: "Link 3 is not turning, so b is at a"."""
    names = page.names
    return f"{names.why_none(leg)}, so ${names.image(leg.head)}$ is at ${names.image(leg.tail)}$."


def _step_to_head(page: PolygonPage, leg: Leg, text: str, marks: Sequence[Mark]) -> Step:
    """The step, with this text and these marks, that draws the image of the point to which a `leg` leads."""
    about = [leg.link] if leg.link else []
    return page.step(page.introduce_guide_points((leg,)) + text, page.reach(leg.head, marks), about)


def _by_similarity(page: PolygonPage, leg: Leg, other: str) -> str:
    """How the image of the point `leg.head` follows from those of `leg.tail` and an `other` point of the same link.

    A link's image is similar to the link: "Image of link 3: make abp similar to ABP. v_P = 310 mm/s." For three points
    in line that is a proportion: "By proportion, put p on ab as P is on AB: v_P = 310 mm/s."
    """
    names = page.names
    linkage = page.linkage
    base = sorted((leg.tail, other), key=list(linkage.graph.nodes[leg.link]).index)
    base_image = "".join(map(names.image, base))
    image = names.image(leg.head)
    result = f"${names.vector(leg.head, bold=False)}$ = {page.measure.linear(abs(page.rates.points[leg.head]))}"
    to_head = page.record.radius(leg)
    to_other = page.record.radius(leg._replace(head=other))
    are_named = {leg.head, *base} <= linkage.points.keys()
    is_stated_in_line = are_named and is_in_line(linkage, link_or_zero(leg.link), (leg.head, *base))
    if is_stated_in_line or abs(cross(to_head, to_other)) < ROUNDING * abs(to_other) * linkage.size:
        return (
            f"By proportion, put ${image}$ on ${base_image}$ as {point(leg.head)} is on ${segment(*base)}$: {result}."
        )
    return (
        f"Image of {member(linkage, leg.link)}: make ${base_image}{image}$ similar to ${segment(*base, leg.head)}$."
        f" {result}."
    )
