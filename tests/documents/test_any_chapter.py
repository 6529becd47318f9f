"""A worked problem that is made by hand, with no linkage behind it, as a sheet, a figure, slides and a report."""

from dataclasses import replace

import pytest
from ruler import Sheet

from graphkin.board.figure import Figure
from graphkin.board.marks import Arrow, Span, Spot
from graphkin.board.measure import Measure
from graphkin.board.steps import Step, numbered
from graphkin.documents.compose import alone, deck, sheet
from graphkin.documents.report import report
from graphkin.documents.worked import Answer, Note, Row, WorkedProblem
from graphkin.graphics.options import Options
from graphkin.render.svg import svg

ON_THE_BEAM = (
    Spot("A", 0j, "$A$"),
    Spot("B", 800 + 0j, "$B$"),
    Span(0j, 800 + 0j, "800 mm"),
    Arrow(800 + 300j, 800 + 0j, "load"),
)
STEPS = numbered(
    [
        Step("beam", "Draw the beam.", ON_THE_BEAM),
        Step("triangle", "Lay off $P$.", (Spot("pole", 0j, "$o$"), Arrow(0j, 40 + 0j, "$P$", link=2))),
        Step("triangle", "Add $Q$.", (Spot("q", 40 + 30j, "$q$"), Arrow(40 + 0j, 40 + 30j, "$Q$", link=3))),
        Step("triangle", "Close the triangle.", (Arrow(0j, 40 + 30j, "$R$"),), equation="$R = P + Q$"),
    ]
)


class Beam(Figure):
    name = "beam"
    heading = "The beam"


class Triangle(Figure):
    name = "triangle"
    heading = "Triangle of forces"
    is_polygon = True


def two_figures():
    return WorkedProblem(
        title="Two forces",
        givens=("Given:", "$P$ = 40 N;", "$Q$ = 30 N."),
        notes=(Note("The beam is light.", "The beam is light."),),
        steps=STEPS,
        figures=(Beam(STEPS, Options(), Measure("mm", 800)), Triangle(STEPS, Options(), Measure("N", 50))),
        answers=(Answer("R", "$R$", "50 N"),),
        results=(Row("R", "$R$", "N", "50.1", "50.0"),),
        agreement="The two agree.",
        links=(2, 3),
        opens_with_givens=False,
    )


def one_figure():
    steps = numbered(STEPS[1:])
    return replace(two_figures(), steps=steps, figures=(Triangle(steps, Options(), Measure("N", 50)),))


def pages_of(document):
    """A document's pages as a ruler reads them. No label is lost, and none touches anything but a slide's glow."""
    assert document.lost == ()
    pages = [Sheet(svg(page)) for page in document.pages]
    for page in pages:
        assert [fault for fault in page.faults() if "highlight" not in fault] == []
    return pages


def resultant_on(page):
    points = page.points("triangle")
    return (points["q"] - points["pole"]) * page.scale("triangle")


@pytest.mark.parametrize("make", [one_figure, two_figures])
def test_a_sheet_shows_the_data_and_is_to_scale(make):
    worked = make()
    (page,) = pages_of(sheet(worked, Options()))
    assert list(page.figures) == [figure.name for figure in worked.figures]
    assert resultant_on(page) == pytest.approx(40 + 30j, abs=0.05)
    assert {"Two forces", "Given: P = 40 N; Q = 30 N.", "The beam is light."} <= set(page.labels())
    assert {"R = 50 N", "R, N", "50.1", "50.0", "R = P + Q", "Close the triangle."} <= set(page.labels())
    assert "Magnitude, then direction" not in page.text()


def test_a_lone_figure_has_its_dimension_and_no_other_text():
    worked = two_figures()
    (page,) = pages_of(alone(worked, worked.figures[0]))
    assert {"The beam", "A", "B", "load", "800 mm"} <= set(page.labels("beam"))
    assert "Given" not in page.text()
    arrowheads = [ink for path, ink in page.inks("beam", "annotation") if path.get("fill") != "none"]
    left, right = sorted(ink.bounds for ink in arrowheads)
    assert (right[2] - left[0]) * page.scale("beam") == pytest.approx(800, abs=1)


def test_a_point_at_the_origin_is_as_large_as_any_other_if_there_is_no_pole():
    worked = two_figures()
    (page,) = pages_of(alone(worked, worked.figures[0]))
    radii = {dot.get("data-point"): dot.get("r") for dot in page.figures["beam"] if dot.get("data-point")}
    assert radii["A"] == radii["B"]


def test_a_point_and_a_vector_may_share_a_label():
    steps = numbered([Step("beam", "Draw it.", (Spot("R", 30 + 40j, "$R$"), Arrow(0j, 30 + 40j, "$R$")))])
    (page,) = pages_of(alone(two_figures(), Beam(steps, Options(), Measure("mm", 50))))
    assert page.labels("beam").count("R") == 2


def test_slides_build_a_polygon_beside_the_first_figure():
    first, second, _, closing, results = pages_of(deck(two_figures(), Options()))
    assert {"Step 1 of 4", "Draw the beam.", "P = 40 N;"} <= set(first.labels())
    assert list(second.figures) == ["beam", "triangle"]
    assert "R" not in second.labels("triangle")
    assert "R" in closing.labels("triangle")
    assert resultant_on(closing) == pytest.approx(40 + 30j, abs=0.05)
    assert {"R = 50 N", "50.1"} <= set(results.labels())


def test_slides_of_one_figure_show_it_once_and_can_open_with_the_givens():
    givens, *steps, results = pages_of(deck(replace(one_figure(), opens_with_givens=True), Options()))
    assert {"P = 40 N;", "Q = 30 N."} <= set(givens.labels())
    assert [page.labels().count("Triangle of forces") for page in steps] == [1, 1, 1]
    assert "R = 50 N" in results.labels()


def test_a_step_on_no_figure_has_a_slide_of_words():
    worked = replace(two_figures(), steps=(Step("check", "Square and add.", number=1),), answers=(), results=())
    (slide,) = pages_of(deck(worked, Options()))
    assert slide.labels() == ["Two forces", "Step 1 of 1", "Square and add."]
    assert "Check\n  1. Square and add." in report(worked)


def test_the_report_has_the_data_under_the_figures_headings():
    lines = [" ".join(line.split()) for line in report(two_figures()).splitlines()]
    assert lines[:2] == ["Two forces", "Given: P = 40 N; Q = 30 N."]
    assert {"R = 50 N", "The beam is light.", "R, N 50.1 50.0", "The two agree."} <= set(lines)
    assert lines[-5:] == ["Triangle of forces", "2. Lay off P.", "3. Add Q.", "4. R = P + Q", "Close the triangle."]


@pytest.mark.parametrize(
    ("missing", "words"),
    [("answers", "R = 50 N"), ("results", "formula"), ("givens", "Given"), ("steps", "Working"), ("figures", "1 cm")],
)
def test_what_a_problem_lacks_is_left_out(missing, words):
    worked = replace(two_figures(), **{missing: ()})
    (page,) = pages_of(sheet(worked, Options()))
    slides = pages_of(deck(worked, Options()))
    assert len(slides) == len(worked.steps) + 1
    for text in (page.text(), slides[0].text(), slides[-1].text(), report(worked)):
        assert "Two forces" in text
        assert words not in text


def test_a_title_alone_makes_every_document():
    worked = WorkedProblem(title="Nothing yet")
    assert report(worked) == "Nothing yet"
    assert [page.labels() for page in pages_of(sheet(worked, Options()))] == [["Nothing yet"]]
    assert [page.labels() for page in pages_of(deck(worked, Options()))] == [["Nothing yet", "The problem"]]
