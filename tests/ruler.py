"""Reads an SVG back as a person with a ruler would, knowing only the documented structure."""

import math
import re
import xml.etree.ElementTree as ET
from functools import cache

import numpy as np
import shapely
from svgelements import Path

NS = "{http://www.w3.org/2000/svg}"
HREF = "{http://www.w3.org/1999/xlink}href"


def numbers(text):
    return np.array(re.findall(r"-?[\d.]+", text), float).reshape(-1, 2)


@cache
def _bounds(data):
    return *numbers(data).min(0), *numbers(data).max(0)


class Sheet:
    def __init__(self, svg):
        self.root = ET.fromstring(svg)
        self.width, self.height = (float(self.root.get(name).removesuffix("mm")) for name in ("width", "height"))
        assert [float(n) for n in self.root.get("viewBox").split()] == [0, 0, self.width, self.height]
        assert not any("transform" in element.attrib for element in self.root.iter())
        whole = (g for g in self.root.iter(f"{NS}g") if g.get("data-figure") and not g.get("data-detail"))
        self.figures = {g.get("data-figure"): g for g in whole}
        self.glyphs = {f"#{p.get('id')}": _bounds(p.get("d")) for p in self.root.find(f"{NS}defs")}

    def scale(self, figure):
        return float(self.figures[figure].get("data-scale"))

    def points(self, figure):
        """In mm of paper, y up."""
        circles = [c for c in self.figures[figure].iter(f"{NS}circle") if c.get("data-point")]
        found = {c.get("data-point"): complex(float(c.get("cx")), -float(c.get("cy"))) for c in circles}
        assert len(found) == len(circles), "a point is marked twice"
        return found

    def labels(self, figure=None):
        within = self.figures[figure] if figure else self.root
        return [e.get("aria-label") for e in within.iter() if e.get("class") in ("label", "text")]

    def text(self):
        return " ".join(self.labels())

    def boxes(self, figure):
        """Each label's words and box, in the page's coordinates."""
        return [(e.get("aria-label"), self._box(e)) for e in self.figures[figure] if e.get("class") == "label"]

    def inks(self, figure, layer):
        """Each path of a layer, with the shape that it covers."""
        return [(e, self._ink(e)) for e in self.figures[figure] if e.get("class") == layer and e.get("d")]

    def _box(self, element):
        if not len(element):
            corners = numbers(element.get("d"))
            return shapely.box(*corners.min(0), *corners.max(0))
        uses = np.array([(*self.glyphs[u.get(HREF)], float(u.get("x")), float(u.get("y"))) for u in element])
        return shapely.box(*(uses[:, :2] + uses[:, 4:]).min(0), *(uses[:, 2:4] + uses[:, 4:]).max(0))

    def _ink(self, element):
        width = float(element.get("stroke-width", 0))
        if element.tag == f"{NS}circle":
            shape = shapely.Point(float(element.get("cx")), float(element.get("cy"))).buffer(float(element.get("r")))
            return (
                shape.exterior if element.get("fill") == "none" or element.get("class") == "plate" else shape
            ).buffer(max(width / 2, 1e-3))
        data = element.get("d")
        if "A" in data:
            corners = [xy for arc in list(Path(data))[1:] for xy in arc.npoint(np.linspace(0, 1, 40)).tolist()]
        else:
            corners = numbers(data).tolist()
        line = shapely.LineString(corners + corners[: data.endswith("Z")])
        solid = element.get("fill") != "none" and element.get("class") != "plate"
        return (line.convex_hull if solid else line).buffer(max(width / 2, 1e-3), 2)

    def faults(self):
        """Every label that touches another, a line or the edge, and every line that leaves the page."""
        elements = [e for group in self.root.findall(f"{NS}g") for e in group]
        texts = [e for e in elements if e.get("class") in ("label", "text")]
        lines = [e for e in elements if e.get("class") not in ("label", "text")]
        boxes, inks = [self._box(e) for e in texts], [self._ink(e) for e in lines]
        names = [e.get("aria-label") for e in texts]
        page = shapely.box(2, 2, self.width - 2, self.height - 2)
        faults = [f"{name} leaves the page" for name, box in zip(names, boxes, strict=True) if not page.contains(box)]
        faults += [
            f"a {e.get('class')} leaves the page" for e, ink in zip(lines, inks, strict=True) if not page.contains(ink)
        ]
        faults += [
            f"{names[a]} touches {names[b]}" for a, b in shapely.STRtree(boxes).query(boxes, "intersects").T if a < b
        ]
        faults += [
            f"{names[a]} touches a {lines[b].get('class')}"
            for a, b in shapely.STRtree(inks).query(boxes, "intersects").T
        ]
        return faults


def check_true_to_scale(sheet, solution):
    """Every point of every figure is where the formulas put it, to 0.01 mm."""
    names = list(solution._solved.result.analysis.linkage.points)
    contacts = solution._solved.result.analysis.linkage.contacts
    values = solution.problem.solve(assembly=solution.assembly, method="analytic")
    for figure in set(sheet.figures) & {"position", "centres", "velocity", "acceleration", "klein"}:
        marked, prefix = sheet.points(figure), {"velocity": "v", "acceleration": "a"}.get(figure, "r")
        true = {name: values[f"{prefix}_{name}"] for name in names}
        if prefix != "r" and any(value is None for value in true.values()) and not marked:
            continue
        true = {name: value for name, value in true.items() if value is not None}
        assert set(true) <= set(marked), figure
        true |= (
            {"pole": (0, 0)}
            if prefix != "r"
            else {name: values[name if name[0] == "I" else f"r_{name}"] for name in marked if name not in names}
        )
        true |= {
            name: values[f"{prefix}_{name}"]
            for name in marked
            if "@" in name and name.split("@")[0] in (*names, *contacts)
        }
        shifts = [
            marked[name] - complex(*value) / sheet.scale(figure) for name, value in true.items() if value is not None
        ]
        assert max(abs(shift - shifts[0]) for shift in shifts) < 0.01, figure
        stated = sheet.scale(figure) * (2.54 if solution.problem.units in ("in", "ft") else 1)
        leading = stated / 10 ** math.floor(math.log10(stated) + 1e-9)
        assert round(leading, 9) in (1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8)


def check_drawing(solution, figure="sheet", **options):
    drawing = solution.draw(figure, **options)
    assert not drawing.warnings
    sheets = [Sheet(drawing.svg(page)) for page in range(1, drawing.pages + 1)]
    for sheet in sheets:
        assert sheet.faults() == []
        check_true_to_scale(sheet, solution)
    return sheets[0]
