"""From a cycle and the name of a plot to a drawing or a graph."""

from __future__ import annotations

import re
from collections.abc import Mapping
from typing import TYPE_CHECKING

from graphkin.documents.compose import alone
from graphkin.documents.output import Document
from graphkin.errors import NoQuantityError, ProblemError, suggestion
from graphkin.graphics.options import Options
from graphkin.linkages.analysis.cycle.cycle import Cycle
from graphkin.linkages.documents.options import read_options
from graphkin.linkages.documents.worked import title_only
from graphkin.linkages.figures.catalogue import PLOTS, Use
from graphkin.linkages.model.letters import block_named, link_named
from graphkin.linkages.model.linkage import Linkage
from graphkin.linkages.model.vocabulary import parse_quantity
from graphkin.render.backend import load_matplotlib

if TYPE_CHECKING:
    from graphkin.documents.graph import Graph

MOST_QUOTED = 60
"""A message repeats at most so many characters of what the user typed, so that it stays readable."""
BETWEEN_NAMES = re.compile(",(?![0-9])")
"""A comma that parts two quantities' names. One before a digit is within a name, as in I1,12."""


def plot_cycle(
    cycle: Cycle, plot: str, link: int | str | None, against: str | None, chosen: Mapping[str, object]
) -> Document | Graph:
    """Make one plot of a sweep: a drawing if it traces paths, and otherwise a graph.

    `plot` is the name of a standard plot, which may be about one `link`; or it names quantities, as "v_B,omega4" does,
    to be plotted `against` another or else the input. `chosen` has the user's drawing options.
    """
    linkage = cycle.problem.linkage
    options = read_options(cycle.problem, chosen)
    if plot not in PLOTS:
        return _of_quantities(cycle, plot, against, options)
    if against:
        raise ProblemError(
            f"to plot against {against[:MOST_QUOTED]}, name what goes up the side too, as in --plot v_B."
        )
    number = None if link is None else _moving_link(link, linkage)
    row = PLOTS[plot]
    if row.use is Use.TRACE:
        return alone(title_only(cycle.problem), row.load()(cycle, number, options))
    load_matplotlib()
    graph: Graph = row.load()(cycle, plot, number, options)
    return graph


def _moving_link(link: int | str, linkage: Linkage) -> int:
    """The number of the moving link that the user names: by number, by its letters, or by a block's point."""
    if re.fullmatch("-?[0-9]{1,9}", str(link)):
        number = int(link)
    elif link in linkage.points:
        number = block_named(str(link), linkage, "link")
    else:
        number = link_named(str(link), linkage, "link")
    if number not in linkage.moving:
        raise ProblemError(f"there is no moving link {link}.")
    return number


def _of_quantities(cycle: Cycle, names: str, against: str | None, options: Options) -> Graph:
    """The graph of the quantities in `names`, such as "v_B,omega4", `against` another or else the input.

    If `names` names no quantity, it is taken for a mistyped plot, and the error hints at the right name.
    """
    linkage = cycle.problem.linkage
    try:
        quantities = [parse_quantity(name.strip(), linkage) for name in BETWEEN_NAMES.split(names)]
    except NoQuantityError:
        hint = suggestion(names, PLOTS) or f" Use {', '.join(PLOTS)}, or the name of a quantity."
        raise ProblemError(f"there is no plot called {names[:MOST_QUOTED]}.{hint}") from None
    load_matplotlib()
    from graphkin.linkages.figures.against import AgainstGraph

    return AgainstGraph(cycle, quantities, parse_quantity(against, linkage) if against else None, options)
