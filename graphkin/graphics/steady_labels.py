"""Labels for moving pictures: each keeps one place beside its owner, the clearest over the whole cycle.

A label has the same list of places in every frame, such as "above its point", so keeping one is keeping its index.
The costs are on the scale of those in `candidates`.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

import numpy as np

from graphkin.geometry.plane import Floats, Points
from graphkin.graphics.box import Box
from graphkin.graphics.candidates import LATER_SPOT, Candidates, beside
from graphkin.graphics.canvas import Canvas, Label
from graphkin.graphics.ink import InkMap, boxes_overlap
from graphkin.graphics.label_places import CLEARANCE
from graphkin.graphics.labels import label_text, merged, place_labels, settings_of
from graphkin.graphics.primitives import Item
from graphkin.graphics.typeset import Setting

ON_A_LINE = 8
ON_A_LABEL = 20
OUTSIDE = 100
"""What it costs for a label to stand on a line, on another label, and outside the frame."""
WORST_FRAME = 24
"""The most that one frame counts against a place, so that a few bad frames do not outweigh all the good ones."""
GAPS_FROM_A_POINT = (1.2, 2.6)
GAP_FROM_A_LINE = 1.2
GAP_FROM_A_CURVE = 1.0
"""In mm: how far from its owner a label stands. With so many frames, there are fewer choices than on a sheet."""
CELL = 0.6
"""In mm: how finely each frame's ink is mapped. It is coarser than a sheet's, for the same reason."""


class _Identity(NamedTuple):
    """What a label is known by from frame to frame."""

    markup: str
    is_of_a_line: bool
    repeat: int
    """How many labels before it in its frame are otherwise the same."""


class _Offer(NamedTuple):
    """The centre of each place where a label might stand in one frame, and its cost before the drawing is looked at."""

    centres: Points
    costs: Floats


class _Choices(NamedTuple):
    """A label in one frame, with the centre and the cost of each of its places there."""

    label: Label
    setting: Setting
    centres: Points
    costs: Floats


def steady_labels(canvases: Sequence[Canvas], size: float, dodge: bool) -> list[list[Item]]:
    """Place the labels of a moving picture, in type of `size` points. Gives the labels' items for each frame's canvas.

    Each label keeps one place beside what it names, the clearest over all the frames, and the points' names choose
    first. It is left out of a frame in which its place costs too much. With `dodge`, which suits frames that are read
    at rest, a label moves in the frames where its place is not clear, and a frame too crowded for that has its labels
    placed afresh, with leaders.
    """
    frames = _choices_by_frame(canvases, size)
    identities = dict.fromkeys(identity for frame in frames for identity in frame)
    taken = np.full((len(identities), len(frames)), np.nan, complex)  # The centre of each label in each frame.
    halves = np.zeros(len(identities), complex)
    texts: list[list[Item]] = [[] for _ in frames]
    crowded = set()
    for turn, identity in enumerate(sorted(identities, key=lambda identity: identity.is_of_a_line)):
        present = [index for index, frame in enumerate(frames) if identity in frame]
        choices = [frames[index][identity] for index in present]
        halves[turn] = choices[0].setting.half
        centres, costs = _settle(choices, taken[:turn, present], halves[:turn], dodge)
        for index, choice, centre, cost in zip(present, choices, centres, costs, strict=True):
            if cost < _unbearable(choice.label, dodge):
                taken[turn, index] = centre
                texts[index].append(label_text(choice.label, choice.setting, centre))
                if dodge and cost >= ON_A_LABEL:
                    crowded.add(index)
    for index in crowded:
        texts[index], _ = place_labels(canvases[index], size)
    return texts


def _settle(
    choices: Sequence[_Choices], others: Points, other_halves: Points, dodge: bool
) -> tuple[list[complex], list[float]]:
    """Where one label stands in each frame that has it, and what that costs, given its `choices` in those frames.

    `others` has a row for each earlier label, with its centre in each of the frames (NaN where it is not shown), and
    `other_halves` has those labels' half sizes. The label takes the place that is cheapest over all the frames. With
    `dodge`, in a frame where that is not clear, it takes that frame's cheapest instead.
    """
    centres, costs = _as_tables(choices)
    reach = other_halves + choices[0].setting.half + 2 * complex(CLEARANCE, CLEARANCE)
    on_a_label = boxes_overlap(centres - others[:, :, None], reach[:, None, None]).any(axis=0)
    costs = costs + ON_A_LABEL * on_a_label
    steady = np.minimum(costs, WORST_FRAME).sum(axis=0).argmin()
    chosen = np.where(dodge & (costs[:, steady] >= ON_A_LINE), costs.argmin(axis=1), steady)
    frames = np.arange(len(choices))
    return centres[frames, chosen].tolist(), costs[frames, chosen].tolist()


def _as_tables(choices: Sequence[_Choices]) -> tuple[Points, Floats]:
    """The centres and the costs of one label's places, with a row for each frame and a column for each place.

    If a frame has an unusual number of places, its row is cut short or repeated to match the others.
    """
    [(usual, _)] = Counter(len(choice.costs) for choice in choices).most_common(1)
    centres = []
    costs = []
    for choice in choices:
        is_usual = len(choice.costs) == usual
        centres.append(choice.centres if is_usual else np.resize(choice.centres, usual))
        costs.append(choice.costs if is_usual else np.resize(choice.costs, usual))
    return np.array(centres), np.array(costs)


def _unbearable(label: Label, dodge: bool) -> float:
    """The cost of a place at which a label is left out of a frame of a moving picture, rather than put there.

    An optional label goes as soon as it is on a line. A point keeps its name while that is in view. A line's label goes
    if it is on another label; or even on a line, if labels may `dodge`, which is to move from frame to frame.
    """
    if label.optional:
        return ON_A_LINE
    if not label.is_of_a_line:
        return OUTSIDE
    return ON_A_LINE if dodge else ON_A_LABEL


def _choices_by_frame(canvases: Sequence[Canvas], size: float) -> list[dict[_Identity, _Choices]]:
    """The labels of each frame, in type of `size` points, with their places and what each costs against its drawing.

    Within a frame they are keyed by an identity, by which the same label is known in the other frames.
    """
    labels_by_frame = [merged(canvas.labels) for canvas in canvases]
    all_labels = [label for labels in labels_by_frame for label in labels]
    all_settings = settings_of(all_labels, size)
    offers = iter(_offers(all_labels, np.array([setting.half for setting in all_settings])))
    settings = iter(all_settings)
    return [
        _choices(canvas, labels, list(islice(settings, len(labels))), list(islice(offers, len(labels))))
        for canvas, labels in zip(canvases, labels_by_frame, strict=True)
    ]


def _choices(
    canvas: Canvas, labels: Sequence[Label], settings: Sequence[Setting], offers: Sequence[_Offer]
) -> dict[_Identity, _Choices]:
    """One frame's labels by their identities, with the places on offer to each costed against what is drawn there.

    An identity is what a label is known by from frame to frame: its words, whether it names a line, and how many before
    it in the frame are otherwise the same.
    """
    if not labels:
        return {}
    centres = np.concatenate([offer.centres for offer in offers])
    costs = np.concatenate([offer.costs for offer in offers])
    counts = [len(offer.costs) for offer in offers]
    reach = np.array([setting.half + complex(CLEARANCE, CLEARANCE) for setting in settings]).repeat(counts)
    costs += _drawing_costs(canvas, centres - reach, centres + reach)

    choices: dict[_Identity, _Choices] = {}
    start = 0
    for label, setting, count in zip(labels, settings, counts, strict=True):
        identity = _Identity(label.markup, label.is_of_a_line, 0)
        while identity in choices:
            identity = identity._replace(repeat=identity.repeat + 1)
        choices[identity] = _Choices(label, setting, centres[start : start + count], costs[start : start + count])
        start += count
    return choices


def _drawing_costs(canvas: Canvas, low: Points, high: Points) -> Floats:
    """The cost of each box, given by its lower left and upper right corners, if on a line or out of the frame."""
    frame = canvas.frame
    outside = (low.real < frame.left) | (high.real > frame.right) | (low.imag < frame.bottom) | (high.imag > frame.top)
    round_all = Box(float(low.real.min()), float(low.imag.min()), float(high.real.max()), float(high.imag.max()))
    on_a_line = InkMap(round_all.cut_to(frame), CELL, canvas.dots()).within(low, high) > 0
    return np.asarray(ON_A_LINE * on_a_line + OUTSIDE * outside, float)


def _offers(labels: Sequence[Label], halves: Points) -> list[_Offer]:
    """For each label, the centres of the places where it might stand, and their costs before the drawing is looked at.

    `halves` are the labels' half sizes. A moving picture has thousands of labels, so those of all its frames that are
    of one kind (of a point, a straight line or a curve, with the same `spots` along it) are worked out together.
    """
    kinds = defaultdict(list)
    for index, label in enumerate(labels):
        if len(label.path) == 1:
            kinds[_round_points, label.spots].append(index)
        elif len(label.path) == 2:
            kinds[_by_straight_lines, label.spots].append(index)
        else:
            kinds[_by_curves, label.spots].append(index)
    offers: dict[int, _Offer] = {}
    for (offer_places, _), indices in kinds.items():
        offers.update(zip(indices, offer_places([labels[index] for index in indices], halves[indices]), strict=True))
    return [offers[index] for index in range(len(labels))]


def _round_points(labels: Sequence[Label], halves: Points) -> list[_Offer]:
    """For each of some points' labels, its places all round the point, and their costs.

    Labels with the same half size, and the same `reach` of the point's symbol, share their offsets from the point.
    """
    about_origin: dict[tuple[float, complex], Candidates] = {}
    offers = []
    for label, half in zip(labels, halves.tolist(), strict=True):
        key = label.reach, half
        if key not in about_origin:
            about_origin[key] = beside([label._replace(path=(0j,))], np.array([half]), GAPS_FROM_A_POINT)
        offers.append(_Offer(label.path[0] + about_origin[key].centres, about_origin[key].costs))
    return offers


def _by_straight_lines(labels: Sequence[Label], halves: Points) -> list[_Offer]:
    """For each of some straight lines' labels, its places and their costs: square off each spot, on either side.

    The spots are shares of the way along a line, best first, and all these labels must have the same. `halves` are the
    labels' half sizes.
    """
    spots = labels[0].spots
    shares = np.tile(spots, 2)
    sides = np.repeat([1.0, -1.0], len(spots))
    costs = np.tile(LATER_SPOT * np.arange(len(spots)), 2)
    tails, heads = np.array([label.path for label in labels], complex).T
    reach = np.array([label.reach for label in labels])
    normals = np.exp(1j * np.angle(1j * (heads - tails)))
    distances = np.abs(normals.real) * halves.real + np.abs(normals.imag) * halves.imag + reach + GAP_FROM_A_LINE
    centres = tails[:, None] + np.outer(heads - tails, shares) + np.outer(normals * distances, sides)
    return [_Offer(own_centres, costs) for own_centres in centres]


def _by_curves(labels: Sequence[Label], halves: Points) -> list[_Offer]:
    """For each of some curves' labels, its places beside the curve, and their costs.

    All must have the same `spots`, the shares of the way along at which they may stand, and so as many places each.
    """
    found = beside(labels, halves, (GAP_FROM_A_CURVE,))
    rows_by_label = np.argsort(found.labels, kind="stable").reshape(len(labels), -1)
    return [_Offer(found.centres[rows], found.costs[rows]) for rows in rows_by_label]
