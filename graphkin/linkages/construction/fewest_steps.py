"""The fewest Kennedy steps that lead to the centres asked for."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache

from graphkin.linkages.construction.centres import CLEAR, Finding, FoundBy, Kennedy, line_pairs
from graphkin.linkages.model.centres import Pair
from graphkin.linkages.model.members import Member

EXACT_UP_TO, MOST_TRIES, FEW_TRIES = 8, 20_000, 300
"""The search is exact for this many links, given so many tries. With more links, the best of a few tries stands."""

Route = dict[Pair, tuple[Member, ...]]


def fewest_steps(kennedy: Kennedy, wanted: Iterable[Pair]) -> dict[Pair, Finding]:
    """The wanted centres and those that they need, each after the ones that it needs."""
    found, wanted = kennedy.found, list(wanted)

    def needs(pair: Pair, via: tuple[Member, ...]) -> list[Pair]:
        return [end for third in via for end in line_pairs(pair, third) if end in found]

    def secondary(pairs: Iterable[Pair]) -> set[Pair]:
        return {pair for pair in pairs if found[pair].how is not FoundBy.JOINT}

    @cache
    def ways(pair: Pair) -> list[tuple[Member, ...]]:
        if found[pair].how is not FoundBy.KENNEDY:
            return [()]
        clear = [via for clarity, via in sorted(kennedy.crossings(pair), reverse=True) if clarity > CLEAR[1]]
        return sorted(dict.fromkeys([*clear, found[pair].via]), key=lambda via: len(secondary(needs(pair, via))))

    def in_order(route: Mapping[Pair, tuple[Member, ...]], pairs: Iterable[Pair], done: Route) -> Route:
        for pair in pairs:
            if pair not in done:
                via = route.get(pair, ())
                in_order(route, needs(pair, via), done)
                done[pair] = via
        return done

    best = in_order({pair: finding.via for pair, finding in found.items()}, wanted, {})
    shortest, tries = len(secondary(best)), 0
    most_tries = MOST_TRIES if len(kennedy.linkage.links) <= EXACT_UP_TO else FEW_TRIES

    def search(route: Route, pending: set[Pair]) -> None:
        nonlocal best, shortest, tries
        tries += 1
        if len(route) + len(pending) >= shortest or tries > most_tries:
            return
        if not pending:
            best, shortest = in_order(route, wanted, {}), len(route)
            return
        pair = min(pending)
        for via in ways(pair):
            if pair not in in_order(route, needs(pair, via), {}):
                longer = {**route, pair: via}
                search(longer, (pending | secondary(needs(pair, via))) - set(longer))

    search({}, secondary(wanted))
    return {
        pair: Finding(kennedy.cross(pair, via), FoundBy.KENNEDY, via) if via else found[pair]
        for pair, via in best.items()
    }
