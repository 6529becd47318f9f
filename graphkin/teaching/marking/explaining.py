"""Telling a student the likely cause of each wrong answer."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from graphkin.teaching.marking.diagnosis import Finding
from graphkin.teaching.marking.evidence import Suspects
from graphkin.teaching.marking.key import Judged
from graphkin.teaching.marking.terms import Term
from graphkin.teaching.marking.verdicts import Verdict


def explained(suspects: Suspects, verdicts: Sequence[Verdict], measured: Mapping[int, Judged]) -> list[Verdict]:
    """The verdicts, with their causes. `measured` has each answer that can be set against the truth, by its place."""
    verdicts = list(verdicts)
    is_all_zeros = not any(judged.answer.value for judged in measured.values())
    places = list(measured)
    evidence = list(measured.values())
    wrong = sum(not judged.is_correct for judged in evidence)
    for finding in suspects.findings(evidence) if wrong else ():
        # Zero for everything shows no method, unless one mistake gives just that. Nothing is carried forward from it.
        if is_all_zeros and len(finding.explains) < wrong:
            continue
        quantities = {places[k]: evidence[k].entry.term for k in finding.explains}
        origin = places[finding.origin] if finding.origin >= 0 else -1
        _explain(finding, quantities, origin, verdicts, may_carry=not is_all_zeros)
    return verdicts


def _explain(
    finding: Finding, quantities: dict[int, Term], origin: int, verdicts: list[Verdict], may_carry: bool
) -> None:
    """The earliest answer carries the story; those found later in the construction follow from it."""
    mistake = finding.mistake
    first = origin if origin in quantities else min(quantities, key=lambda index: verdicts[index].step or 0)
    first_step = verdicts[first].step
    step = mistake.step if mistake.is_in_the_working and mistake.cause else first_step
    story = _story(finding, is_lone=len(quantities) == 1)
    for index, quantity in quantities.items():
        old = verdicts[index]
        if not may_carry:
            carried = False
        elif mistake.is_in_the_working:
            carried = index != first and (old.step != first_step or not mistake.cause)
        else:
            carried = mistake.cause == "scale" and quantity.unit.order > quantities[first].unit.order
        at = step if mistake.is_in_the_working or carried else old.step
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
