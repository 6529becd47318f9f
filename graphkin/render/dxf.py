"""DXF through ezdxf, in mm of paper: a layer for each part of each figure, and true arcs and circles."""

from __future__ import annotations

import io
import math
import re
from typing import Any

from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from graphkin.graphics.primitives import Arc, Disc, Item, Line, Page, Text
from graphkin.graphics.typeset import runs

_WEIGHTS = (0, 13, 15, 18, 20, 25, 30, 35, 40, 50, 53, 60, 70, 80, 90, 100, 120, 140, 158, 200, 211)
"""The line weights that we choose from, in hundredths of a mm. DXF allows only certain ones."""
_MILLIMETRES = 4
_BY_LAYER = 256
"""DXF's codes for a drawing's unit, and for a colour that is the layer's."""
_WHOLE_TURN = math.tau - 1e-9
"""In radians: an arc that sweeps more than this is a circle, but for rounding."""
_LONE_SIGN = 3
"""A run of text with no more characters than this is not stretched to fit, which would spoil its shape."""
_FONTS = {"regular": "times.ttf", "italic": "timesi.ttf", "bold": "timesbd.ttf"}
_CAPITAL = 0.662
"""DXF sizes text by its capitals, whose height is this share of the em."""
_FIXED_DAY = "2451545.0"
"""1 January 2000, as a Julian day."""
_FIXED_STAMP = "0.0 @ 2000-01-01T00:00:00.000000+00:00"
_FIXED_HEADER = {
    **dict.fromkeys(("$TDCREATE", "$TDUCREATE", "$TDUPDATE", "$TDUUPDATE"), _FIXED_DAY),
    **dict.fromkeys(("$FINGERPRINTGUID", "$VERSIONGUID"), "{00000000-0000-0000-0000-000000000000}"),
}


def dxf(page: Page) -> bytes:
    """A page as the bytes of a DXF file, drawn in model space. The same page always gives the same bytes."""
    document = new("R2010", units=_MILLIMETRES)
    document.header["$LWDISPLAY"] = 1  # Show the weights of lines.
    for face, font in _FONTS.items():
        document.styles.add(face, font=font)
    for panel in page.panels:
        for item in panel.items:
            _Layer(document, f"{panel.name}-{item.layer}".upper(), page).add(item)
    document.set_modelspace_vport(page.height, (page.width / 2, page.height / 2))
    document.classes.add_required_classes(document.dxfversion)
    # ezdxf adds these in an order that changes from run to run.
    document.classes.classes = dict(sorted(document.classes.classes.items()))
    written = io.StringIO()
    document.write(written)
    return _undated(written.getvalue(), document).encode()


def _undated(text: str, document: Any) -> str:
    """A written file, with fixed values for the times and the random ids that ezdxf stamps on it as it writes.

    ezdxf's own switch for this is global, and would reach the drawings of any program that uses graphkin.
    """
    for variable, value in _FIXED_HEADER.items():
        # A variable takes three lines: its name, a group code and its value.
        text = re.sub(rf"(\n{re.escape(variable)}\n.*\n).*", rf"\g<1>{value}", text, count=1)
    for stamp in ("CREATED_BY_EZDXF", "WRITTEN_BY_EZDXF"):
        text = text.replace(document.ezdxf_metadata()[stamp], _FIXED_STAMP)
    return text


class _Layer:
    """One layer of an ezdxf document, to which items of a page are added. It is made if the document lacks it."""

    def __init__(self, document: Any, name: str, page: Page) -> None:
        self.document = document
        self.space = document.modelspace()
        self.name = name
        self.page = page
        if name not in document.layers:
            document.layers.add(name)

    def add(self, item: Item) -> None:
        """Add an item as DXF entities. A disc always gets its circle, so that a CAD program can snap to its centre."""
        if isinstance(item, Text):
            self._add_text(item)
            return
        if item.pen.fill:
            self._add_fill(item, item.pen.fill)
        if item.pen.stroke or isinstance(item, Disc):
            self._add_stroke(item)

    def _add_text(self, text: Text) -> None:
        """Add a line of text, as an entity for each stretch of one face, size and baseline.

        Each is fitted to its measured width, whatever font the reader has; but not a very short one, which that would
        spoil.
        """
        for words, first, width in runs(text.setting):
            attributes = self._attributes(text.pen.fill or "ink") | {"style": first.glyph.face}
            entity = self.space.add_text(_literal(words), height=_CAPITAL * first.size, dxfattribs=attributes)
            start = text.at + first.at
            if len(words.strip()) > _LONE_SIGN:
                entity.set_placement(self._xy(start), self._xy(start + width), TextEntityAlignment.FIT)
            else:
                entity.set_placement(self._xy(start), None, TextEntityAlignment.LEFT)

    def _add_fill(self, item: Item, colour: str) -> None:
        """Fill a disc or a polygon with a named colour, as a solid hatch."""
        hatch = self.space.add_hatch(_BY_LAYER, self._attributes(colour))
        hatch.transparency = 1 - item.pen.opacity
        if isinstance(item, Disc):
            hatch.paths.add_edge_path().add_arc(self._xy(item.centre), item.radius)
        elif isinstance(item, Line):
            hatch.paths.add_polyline_path(list(map(self._xy, item.points)))

    def _add_stroke(self, item: Item) -> None:
        """Add a shape's outline as a true circle, arc, line or polyline, in the nearest weight that DXF allows."""
        pen = item.pen
        attributes = self._attributes(pen.stroke or pen.fill or "ink")
        attributes["lineweight"] = min(_WEIGHTS, key=lambda weight: abs(weight - 100 * pen.width))
        if pen.dash:
            attributes["linetype"] = self._linetype(pen.dash)
        if isinstance(item, Disc) or (isinstance(item, Arc) and abs(item.sweep) > _WHOLE_TURN):
            self.space.add_circle(self._xy(item.centre), item.radius, attributes)
        elif isinstance(item, Arc):
            start, end = sorted(
                map(math.degrees, (item.start, item.start + item.sweep))
            )  # DXF's run counter-clockwise.
            self.space.add_arc(self._xy(item.centre), item.radius, start, end, dxfattribs=attributes)
        elif isinstance(item, Line) and len(item.points) == 2:
            self.space.add_line(*map(self._xy, item.points), attributes)
        elif isinstance(item, Line):
            self.space.add_lwpolyline(list(map(self._xy, item.points)), close=item.closed, dxfattribs=attributes)

    def _linetype(self, dash: tuple[float, ...]) -> str:
        """The name of the line type with these dashes and gaps, in mm. It is defined the first time that it is used."""
        name = "DASH_" + "_".join(str(round(100 * length)) for length in dash)
        if name not in self.document.linetypes:
            gaps_negative = [-length if index % 2 else length for index, length in enumerate(dash)]
            self.document.linetypes.add(name, [sum(dash), *gaps_negative])
        return name

    def _attributes(self, colour: str) -> dict[str, Any]:
        """The DXF attributes of an entity on this layer, in a named colour.

        Plain ink is left to the layer, so that it shows on a dark screen as well as on paper.
        """
        rgb = self.page.colours[colour]
        if rgb == self.page.colours["ink"]:
            return {"layer": self.name}
        return {"layer": self.name, "true_color": int(rgb[1:], 16)}

    def _xy(self, point: complex) -> tuple[float, float]:
        """A place on the page as DXF coordinates, which are in mm from the page's lower left corner."""
        return float(point.real), float(point.imag + self.page.height)


def _literal(words: str) -> str:
    """Words escaped so that a CAD program shows them as they are, and reads no code: %%d, ^J, \\U+0041 or %<field>%."""
    words = re.sub(r"%(?=[%<])|(?<=%)%", "%%%", words.replace("^", "^ "))
    return re.sub(r"\\(?=[UM]\+)", r"\\U+005C", words)
