"""Telling a student the likely cause of each wrong answer."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from graphkin.linkages.model.quantities import Quantity
from graphkin.teaching.marking.answers import Answer
from graphkin.teaching.marking.diagnosis import Finding
from graphkin.teaching.marking.found_in import step_at
from graphkin.teaching.marking.key import Key
from graphkin.teaching.marking.verdicts import Verdict


def explained(key: Key, verdicts: Sequence[Verdict], measured: Mapping[int, tuple[Quantity, Answer]]) -> list[Verdict]:
    """The verdicts, with their causes. `measured` has each answer that can be set against the truth, by its place."""
    verdicts = list(verdicts)
    is_all_zeros = not any(answer.value for _, answer in measured.values())
    places = list(measured)
    evidence = [(quantity, answer, key.error(quantity, answer)) for quantity, answer in measured.values()]
    wrong = sum(error > 1 for _, _, error in evidence)
    for finding in key.diagnose(evidence) if wrong else ():
        # Zero for everything shows no method, unless one mistake gives just that. Nothing is carried forward from it.
        if is_all_zeros and len(finding.explains) < wrong:
            continue
        quantities = {places[k]: evidence[k][0] for k in finding.explains}
        origin = places[finding.origin] if finding.origin >= 0 else -1
        _explain(key, finding, quantities, origin, verdicts, may_carry=not is_all_zeros)
    return verdicts


def _explain(
    key: Key, finding: Finding, quantities: dict[int, Quantity], origin: int, verdicts: list[Verdict], may_carry: bool
) -> None:
    """The earliest answer carries the story; those found later in the construction follow from it."""
    mistake = finding.mistake
    first = origin if origin in quantities else min(quantities, key=lambda index: verdicts[index].step or 0)
    first_step = verdicts[first].step
    step = step_at(key.steps, *mistake.at) if mistake.at and mistake.cause else first_step
    story = _story(finding, is_lone=len(quantities) == 1)
    for index, quantity in quantities.items():
        old = verdicts[index]
        if not may_carry:
            carried = False
        elif mistake.at:
            carried = index != first and (old.step != first_step or not mistake.cause)
        else:
            carried = mistake.cause == "scale" and quantity.order > quantities[first].order
        at = step if mistake.at or carried else old.step
        if carried:
            sentences = [f"Carried forward: it follows correctly from the mistake at step {at}."]
            sentences += [story] if finding.rivals else []
        else:
            sentences = [story, f"Look again from step {at}." if at else ""]
        verdicts[index] = replace(
            old,
            message=" ".join(filter(None, (*sentences, old.message))),
            cause=mistake.cause,
            also_fits=tuple(one.cause for one in finding.rivals if one.cause),
            step=at,
            carried_forward=carried,
        )


def _story(finding: Finding, is_lone: bool) -> str:
    """A cause that rests on one answer is told with more doubt."""
    if finding.rivals:
        stories = "; or ".join(one.story for one in (finding.mistake, *finding.rivals))
        return f"{'It is possibly one of these' if is_lone else 'These causes fit alike'}: {stories}."
    if not finding.mistake.cause:
        return ""
    return f"{'The cause is possibly this' if is_lone else 'Likely cause'}: {finding.mistake.story}."
