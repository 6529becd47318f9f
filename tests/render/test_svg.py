"""The SVG's structure, by svgwrite's own validator, and its escaping and its numbers."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from support import problem
from svgwrite.validator2 import get_validator

from graphkin.graphics.primitives import Disc, Page, Panel, Pen, text_at
from graphkin.graphics.theme import colours
from graphkin.graphics.typeset import typeset, wrap
from graphkin.render.animated import animated_svg
from graphkin.render.svg import Writer, svg
from graphkin.render.svg_paths import label_path

PREFIXES = {"{http://www.w3.org/1999/xlink}": "xlink:", "{http://www.w3.org/XML/1998/namespace}": "xml:"}
NEWER_THAN_SVG_1_1 = {"aria-label", "data-figure", "data-link", "data-point", "data-scale", "data-section", "data-step"}
AWKWARD = """<b> & "c" 'd' data-content="0" />"""


def name_of(qualified):
    """A tag's or an attribute's name as it is written, from the form that ElementTree gives."""
    namespace, brace, name = qualified.rpartition("}")
    return PREFIXES.get(namespace + brace, "") + name


def attributes_unknown_to_svgwrite(text):
    """Raises if an element is out of place, or if an attribute that svgwrite knows has a value that it refuses."""
    validator = get_validator("full", debug=True)
    uses = set()
    for element in ElementTree.fromstring(text).iter():
        tag = name_of(element.tag)
        uses |= {(tag, name_of(attribute), value) for attribute, value in element.items()}
        for child in element:
            validator.check_valid_children(tag, name_of(child.tag))
    unknown = set()
    for tag, attribute, value in uses:
        if validator.is_valid_svg_attribute(tag, attribute):
            validator.check_svg_attribute_value(tag, attribute, value)
        else:
            unknown.add(attribute)
    return unknown


@pytest.fixture(scope="module")
def sheet():
    return problem("four-bar").solve().draw()._document.pages[0]


def page_that_says(words):
    (line,) = wrap(words, 10, 200)
    text = text_at(line, 5 - 20j)
    point = Disc(5 - 5j, 1, words, layer="point", pen=Pen())
    panels = (Panel(words, (text,)), Panel(words, (point, text), scale=1.0))
    return Page(200, 50, words, panels, colours([]))


@pytest.mark.parametrize("live_text", [False, True])
def test_svgwrite_accepts_a_sheet_but_for_its_data_and_aria_attributes(sheet, live_text):
    assert attributes_unknown_to_svgwrite(svg(replace(sheet, live_text=live_text))) == NEWER_THAN_SVG_1_1


def test_svgwrite_accepts_an_animation_but_for_its_data_and_aria_attributes():
    film = problem("four-bar").sweep().animate(frames=3, seconds=1).svg()
    assert attributes_unknown_to_svgwrite(film) == NEWER_THAN_SVG_1_1


@pytest.mark.parametrize("write", [svg, lambda page: animated_svg([page, page], 1)], ids=["still", "animated"])
def test_a_users_words_come_back_as_they_were(write):
    root = ElementTree.fromstring(write(page_that_says(AWKWARD)))
    assert root.find("{*}title").text == AWKWARD
    for attribute in ("aria-label", "data-point", "data-figure", "data-section"):
        assert {element.get(attribute) for element in root.iter()} == {None, AWKWARD}


@pytest.mark.parametrize("live_text", [False, True])
def test_a_web_pages_fragments_are_the_elements_of_the_file(live_text):
    page = replace(page_that_says(AWKWARD), live_text=live_text)
    writer = Writer(page)
    groups = "".join(writer.group_text(panel) for panel in page.panels)
    namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    fragments = ElementTree.fromstring(
        f"<svg {namespaces}><defs>{''.join(writer.definitions.values())}</defs>{groups}</svg>"
    )
    _, definitions, _, *panels = ElementTree.fromstring(svg(page))
    for fragment, element in zip(fragments, [definitions, *panels], strict=True):
        assert [(one.tag, one.attrib, one.text) for one in fragment.iter()] == [
            (one.tag, one.attrib, one.text) for one in element.iter()
        ]


@pytest.mark.parametrize("start", [0.5 - 4j, 98 - 100j, 997 - 20j, -3 + 1j])
def test_a_labels_path_is_its_glyphs_outlines_on_the_page_or_off_it(start):
    setting = typeset("$ω_{2}$ = 8", 12)
    commands = ""
    places = []
    for glyph, at, em in setting.glyphs:
        for command, points in glyph.outline:
            commands += command
            places += [start + at + em * point for point in points]
    path = label_path(text_at(setting, start))
    x, y = np.array(re.findall(r"-?\d+\.\d\d", path), float).reshape(-1, 2).T
    assert re.sub("[^A-Z]", "", path) == commands
    assert x == pytest.approx(np.real(places), abs=0.0051)
    assert -y == pytest.approx(np.imag(places), abs=0.0051)
