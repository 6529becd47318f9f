"""An SVG file, built and written by svgwrite. One user unit is 1 mm, and no figure has a transform."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any
from xml.etree import ElementTree

from svgwrite import Drawing
from svgwrite.container import Group
from svgwrite.path import Path
from svgwrite.shapes import Circle
from svgwrite.text import Text, TSpan

from graphkin.graphics.primitives import Page, Panel
from graphkin.render.svg_elements import Attributes, Element, Elements
from graphkin.render.svg_paths import number


class SvgDocument:
    """An svgwrite `drawing` with the size, title and paper of a page, to which panels are then added.

    `compact` and `prefix` are as for `Elements`. A compact drawing is a moving picture, whose panels are `_BulkGroup`s.
    """

    def __init__(self, page: Page, compact: bool = False, prefix: str = "") -> None:
        width = number(page.width)
        height = number(page.height)
        self.elements = Elements(page, compact, prefix)
        # svgwrite's validator is off: it keeps to SVG 1.1, which has no data-* or aria-* attributes.
        self.drawing = Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
        self.drawing.set_desc(title=page.title or "Graphical solution")
        self.drawing.add(self.drawing.rect((0, 0), (width, height), fill=page.colours["paper"], class_="paper"))

    def add_panels(self, panels: Sequence[Panel], within: Any = None) -> None:
        """Add a group for each panel: to the drawing itself, or `within` one of its groups."""
        for panel in panels:
            (within or self.drawing).add(self._built(self.elements.group(panel)))

    def text(self) -> str:
        """The text of the file, with the definitions of all that its panels refer to."""
        self.drawing.defs.elements = [self._built(element) for element in self.elements.definitions.values()]
        # svgwrite's `tostring` makes the same call, but by way of bytes, which takes a third longer.
        markup = ElementTree.tostring(self.drawing.get_xml(), encoding="unicode")
        return f'<?xml version="1.0" encoding="utf-8"?>\n{markup}\n'

    def _built(self, element: Element) -> Any:
        """One of our elements, and all that it holds, as svgwrite's."""
        if element.glyphs or (self.elements.compact and element.tag == "g"):
            return _BulkGroup(element, self.drawing)
        match element.tag:
            case "path":
                built = _Path(factory=self.drawing)
            case "circle":
                built = _Circle(factory=self.drawing)
            case "text":
                built = Text("", factory=self.drawing)
            case "tspan":
                built = TSpan(element.text, factory=self.drawing)
            case _:
                built = Group(factory=self.drawing)
        built.attribs.update(element.attributes)
        built.attribs.update(element.style)
        for child in element.children:
            built.add(self._built(child))
        return built


class _AsGiven:
    """Mixed into the svgwrite elements of which a deck has thousands, whose attributes are all text already.

    svgwrite would sort each one's attributes, turn them to text and join up its path data again.
    """

    elementname: str
    attribs: Attributes

    def get_xml(self) -> ElementTree.Element:
        """The element as XML, with its attributes as they stand. svgwrite asks this of each as it writes the file."""
        return ElementTree.Element(self.elementname, self.attribs)


class _Path(_AsGiven, Path):  # type: ignore[misc]
    """A `path` whose data is already written, in its `d` attribute."""


class _Circle(_AsGiven, Circle):  # type: ignore[misc]
    """A `circle` whose centre and radius are already written."""


class _BulkGroup(Group):  # type: ignore[misc]
    """A group whose contents join svgwrite's XML directly, without each being an svgwrite object first.

    It is for what comes in thousands: the glyphs of running text, and the shapes in the frames of a moving picture.
    """

    def __init__(self, group: Element, drawing: Any) -> None:
        super().__init__(factory=drawing)
        self.attribs.update(group.attributes)
        self.attribs.update(group.style)
        self.group = group

    def get_xml(self) -> Any:
        """The group as XML, with its contents. svgwrite asks this of each element as it writes the file."""
        xml = super().get_xml()
        _add_contents(xml, self.group)
        return xml


def _add_contents(xml: ElementTree.Element, element: Element) -> None:
    """Put all that one of our elements holds (glyphs, and other elements) into the XML element that stands for it."""
    for attributes in element.glyphs:
        ElementTree.SubElement(xml, "use", attributes)
    for child in element.children:
        child_xml = ElementTree.SubElement(xml, child.tag, child.attributes)
        child_xml.attrib.update(child.style)
        child_xml.text = child.text
        if child.glyphs or child.children:
            _add_contents(child_xml, child)
