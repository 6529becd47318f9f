"""From a problem file to a `Statement`."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import combinations

from graphkin.errors import ProblemError, suggestion
from graphkin.files.entries import table
from graphkin.files.problems import parse_tables, title_in
from graphkin.linkages.forms.contacts import read_contacts, read_phases, with_equivalents
from graphkin.linkages.forms.dimensioned import guide_of, read_link, read_slide
from graphkin.linkages.forms.drawn import read_drawn
from graphkin.linkages.forms.entries import known_point, link_number
from graphkin.linkages.forms.givens import read_find, restated, with_givens
from graphkin.linkages.forms.lengths import SENSES
from graphkin.linkages.forms.loads import ENTRIES as LOADING
from graphkin.linkages.forms.loads import force_units_of, with_loading
from graphkin.linkages.forms.point_slides import with_point_slides
from graphkin.linkages.forms.shapes import with_shapes
from graphkin.linkages.forms.short import fitting_sides, read_short
from graphkin.linkages.model.linkage import GROUND, Linkage
from graphkin.linkages.model.naming import called
from graphkin.linkages.model.seating import with_contacts
from graphkin.linkages.model.statement import Drawn, Side, Statement
from graphkin.linkages.model.tolerances import SAME_LENGTH
from graphkin.quantities.units import length_unit, read_vector

MOST_LINKS = 100
"""Far more links than a course's linkage has, but a bound on the work that a file can ask for."""
MOST_POINTS = 60
"""The same for the points of one link, every two of which make a span."""
_ENTRIES = ("format", "title", "units", "fixed", "find", "lengths", *SENSES, "points", "links", "slides", "given")
_ENTRIES += ("shapes", "contacts", "phase", "near", "path", "draw", "assign", *LOADING)


def parse_problem(text: str) -> Statement:
    """Read a linkage's problem from TOML text."""
    return from_tables(parse_tables(text))


def from_tables(content: Mapping[str, object], flipped: frozenset[str] | None = None) -> Statement:
    """Build a problem from the tables of a parsed file. `flipped` are the sides to take the unusual way."""
    content = _with_strays_at_top(table(content, "the file", _ENTRIES))
    title = title_in(content)
    units = length_unit(content.get("units", "mm"))
    shapes: list[Side] = []
    is_short = "lengths" in content or ("shapes" in content and "links" not in content)
    if is_short:
        flipped = fitting_sides(content, units) if flipped is None else flipped
        linkage, shapes = read_short(content, units, flipped)
        drawn = None
    else:
        linkage, drawn = _read_numbered(content, units)
    if "shapes" in content or "contacts" in content:
        has_bars = bool(linkage.moving)
        linkage = with_shapes(linkage, content.get("shapes", {}), units, is_short)
        if is_short and not has_bars:  # The only points that can slide are the wheels' centres, which are new.
            guided = with_point_slides(linkage, table(content.get("slides", {}), "[slides]"), units)[0]
            linkage = replace(linkage, links=guided.links, slides=guided.slides)
        linkage = with_contacts(linkage, read_contacts(content.get("contacts", {}), linkage), units)
        drawn = drawn and with_equivalents(drawn, linkage)
    if len(linkage.links) > MOST_LINKS:
        raise ProblemError(f"there are {len(linkage.links)} links. The most is {MOST_LINKS}.")
    _check_lengths(linkage)
    _check_joined(linkage)
    linkage = with_loading(linkage, content, units)
    near = {
        known_point(name, linkage.points, "[near]", "on any link"): read_vector(raw, 0, units, f"[near] {name}")
        for name, raw in table(content.get("near", {}), "[near]").items()
    }
    problem = Statement(title, units, linkage, (), near, drawn, content)
    find = read_find(content.get("find", []), linkage)
    problem = replace(problem, find=find, shapes=tuple(shapes), flipped=flipped or frozenset())
    problem = replace(problem, force_units=force_units_of(content, units))
    problem = with_givens(problem, table(content.get("given", {}), "[given]"))
    start = tuple(given for given in problem.givens if not given.quantity.order)
    return replace(problem, start=start, phases=read_phases(content.get("phase", {}), linkage, units))


def reread(problem: Statement, tables: Mapping[str, object], flipped: frozenset[str]) -> Statement:
    """The problem with its linkage read afresh from other `tables`, or with other sides `flipped`.

    Its givens, loads and questions stay. It is an error if the links would be numbered differently.
    """
    fresh = from_tables(tables, flipped)
    if any(link.letters != fresh.linkage.links[number].letters for number, link in problem.linkage.links.items()):
        raise ProblemError("with these lengths another link would be link 2. Name the input by its letters in [given].")
    return restated(
        replace(
            fresh,
            linkage=replace(fresh.linkage, loading=problem.linkage.loading),
            force_units=problem.force_units,
            givens=problem.givens,
            folder=problem.folder,
            find=problem.find,
            any_position=problem.any_position,
            settled=problem.settled,
        )
    )


def _with_strays_at_top(content: Mapping[str, object]) -> Mapping[str, object]:
    """The file's tables, with entries that belong at its top taken out of the tables that they fell into.

    TOML puts any line that comes after a table into that table, as it does with `find` at the end of a file.
    """
    top = dict(content)
    for name, entries in content.items():
        if not isinstance(entries, Mapping):
            continue
        for key in entries:
            word = str(key).lower()
            may_stray = word == "find" or ("lengths" in content and word in ("fixed", *SENSES))
            if (may_stray and _is_names(entries[key])) or (word == "gravity" and name in ("given", *LOADING)):
                if word in top:
                    raise ProblemError(f"the file has {word} twice. Keep one.")
                top[word] = entries[key]
                top[name] = {other: raw for other, raw in table(top[name], name).items() if other != key}
    return top


def _is_names(raw: object) -> bool:
    """Whether an entry holds names, and not the coordinates of a point that happens to be so called."""
    first = raw[0] if isinstance(raw, list) and raw else raw
    return raw == [] or (isinstance(first, str) and (first.strip()[:1].isalpha() or first[:1] == "∠"))


def _read_numbered(content: Mapping[str, object], units: str) -> tuple[Linkage, Drawn | None]:
    """The linkage of a file that lists its links by number, and its drawn position if it has `[points]`.

    Without `[points]`, each link is dimensioned in its own frame. A slide is keyed by its block's number or by a point.
    """
    if stray := [word for word in ("fixed", *SENSES) if word in content]:
        raise ProblemError(f"{stray[0]} goes with [lengths]. With [links], link 1 is the ground.")
    if "links" not in content:
        raise ProblemError("there is no linkage. Give its bars in [lengths], as AB = 40, or its links in [links].")
    slides = table(content.get("slides", {}), "[slides]")
    by_point = {name: raw for name, raw in slides.items() if str(name)[:1].isalpha()}
    raw_links = _by_number(table(content["links"], "[links]"), "[links]")
    raw_slides = _by_number({name: raw for name, raw in slides.items() if name not in by_point}, "[slides]")
    if GROUND not in raw_links or len(raw_links) < 2:
        raise ProblemError("[links] needs link 1, which is the ground, and at least one moving link.")
    if len(raw_links) > MOST_LINKS:
        raise ProblemError(f"[links] has {len(raw_links)} links. The most is {MOST_LINKS}.")
    for number, raw in raw_links.items():
        if isinstance(raw, list | dict) and len(raw) > MOST_POINTS:
            raise ProblemError(f"link {number} has {len(raw)} points. The most is {MOST_POINTS}.")
        if isinstance(raw, list) and "points" not in content:
            raise ProblemError(f"link {number} is a list of names, which needs a [points] table.")
    guides = {number: guide_of(number, raw, raw_links) for number, raw in raw_slides.items()}
    drawn: Drawn | None = None
    if "points" in content:
        linkage, drawn = read_drawn(content["points"], raw_links, raw_slides, guides, units)
    else:
        links = {number: read_link(number, raw, units) for number, raw in raw_links.items()}
        linkage = Linkage(
            links, {n: read_slide(n, on, raw_slides[n], links[on].points, units) for n, on in guides.items()}
        )
    return with_point_slides(linkage, by_point, units, drawn) if by_point else (linkage, drawn)


def _by_number(entries: Mapping[str, object], where: str) -> dict[int, object]:
    """A table whose keys are link numbers, with those read as integers and put in order."""
    numbered = {link_number(key, where): raw for key, raw in entries.items()}
    return {number: numbered[number] for number in sorted(numbered)}


def _check_lengths(linkage: Linkage) -> None:
    """Refuse a moving bar whose two pins are at one place, since it would have no direction."""
    for number, link in linkage.links.items():
        for a, b in combinations(link.points, 2):
            both_pins = a in linkage.pins and b in linkage.pins
            together = abs(link.points[a] - link.points[b]) <= SAME_LENGTH * linkage.size
            is_bar = len(link.points) == 2 and number not in linkage.travelling
            if number != GROUND and together and both_pins and is_bar:
                raise ProblemError(f"link {number} has no length: {a} and {b} are at the same place.")


def _check_joined(linkage: Linkage) -> None:
    """Refuse a link that no chain of joints joins to the ground, and suggest a pin that may be misspelt."""
    joints = [joint.links for joint in linkage.joints]
    joined = {GROUND}
    while reaching := [joint for joint in joints if joined.intersection(joint) and not joined.issuperset(joint)]:
        joined.update(*reaching)
    for number in linkage.moving:
        if number not in joined:
            others = [name for n in sorted(joined) for name in linkage.links[n].points]
            hint = next(filter(None, (suggestion(name, others) for name in linkage.links[number].points)), "")
            raise ProblemError(
                f"{called(linkage, number)} is loose: no chain of"
                f" {'pins, slides or contacts' if linkage.shapes else 'pins or slides'} joins it to the ground."
                f" A pin is a name that two links share.{hint}"
            )
