"""How a direction in an answer is judged, by the nature that a chapter gives the quantity."""

import pytest

from graphkin.documents.worked import WorkedProblem
from graphkin.teaching.marking.entries import Allowance, Entry
from graphkin.teaching.marking.key import Key
from graphkin.teaching.marking.marks import Marker
from graphkin.teaching.marking.terms import NEWTONS, Nature, Term
from graphkin.teaching.marking.vocabulary import Vocabulary


def is_right(nature, answer):
    """Whether an answer passes for a reaction of 700 N upwards."""
    reaction = Term("R", "$R$", nature, NEWTONS)
    entries = [Entry(reaction, 700.0, Allowance(10, 10), along=1j)]
    key = Key(Vocabulary({}, [reaction]), entries, lambda options: WorkedProblem(title="A beam"))
    return Marker(key).mark({"R": answer}, False).correct


@pytest.mark.parametrize(("answer", "passes"), [("700", True), ("0.7 kN up", True), ("800 N up", False)])
def test_a_size_is_judged_by_its_size_alone(answer, passes):
    assert is_right(Nature.SIZE, answer) is passes


@pytest.mark.parametrize(("answer", "passes"), [("700 N up", True), ("700 N down", False), ("700 N right", False)])
def test_a_signed_number_must_go_the_right_way_along_its_line(answer, passes):
    assert is_right(Nature.SIGNED, answer) is passes
