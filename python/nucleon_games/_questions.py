"""The public functions. The game is given by position, so that `game=` can name its kind, as `--game` does."""

from __future__ import annotations

import os
from collections.abc import Hashable
from fractions import Fraction
from typing import TYPE_CHECKING, Any, overload

from ._numbers import fraction_of
from ._options import (
    CheckOptions,
    CompareOptions,
    GameOptions,
    NextOptions,
    ProofOptions,
    ReportOptions,
    SensitivityOptions,
    SolveOptions,
    WhatifOptions,
)
from ._request import Request
from ._results import Check, Comparison, Core, Decoder, Explanation, Sensitivity, Solution, Whatif, showing

if TYPE_CHECKING:
    from typing_extensions import Unpack


def solve(game: object, /, **options: Unpack[ProofOptions]) -> Solution:
    """Who gets what.

    `game` is one of:

    - a dict from coalitions, as tuples or frozensets, to their values;
    - a `FunctionGame`, or a function of a tuple of players, with `players=`;
    - a list of all values, with `order=` and perhaps `players=`;
    - a model of PuLP, Pyomo or linopy;
    - a NetworkX graph, a DataFrame, or the path of a file.

    The options are those of `nucleon solve`, such as `rule='nucleolus'` or `cost=True`.
    """
    request = Request('solve', game, options)
    return showing(Decoder(request.roster, request.nodes).solution(request.send()), request.show)


def compare(game: object, /, **options: Unpack[CompareOptions]) -> Comparison:
    """Several rules, side by side. `rules=` takes a list, or 'all'. See `solve` for the game."""
    request = Request('compare', game, options)
    return showing(Decoder(request.roster).comparison(request.send()), request.show)


def core(game: object, /, **options: Unpack[GameOptions]) -> Core:
    """Whether the core is empty, and the least epsilon of each epsilon-core. See `solve` for the game."""
    request = Request('core', game, options)
    return showing(Decoder(request.roster).core(request.send()), request.show)


def check(game: object, /, payoffs: object, **options: Unpack[CheckOptions]) -> Check:
    """Whether any coalition would walk away from a split: a dict, a Series, a Solution or a path."""
    request = Request('check', game, options)
    path = request.amounts_file('payoffs', payoffs.payoffs if isinstance(payoffs, Solution) else payoffs)
    return showing(Decoder(request.roster).check(request.send(path)), request.show)


def explain(game: object, /, player: Hashable, **options: Unpack[SolveOptions]) -> Explanation:
    """Why a player gets this much. It takes the game and the options of `solve`."""
    request = Request('explain', game, options)
    return Decoder(request.roster).explanation(request.send(request.roster.name(player)))


def whatif(game: object, /, **options: Unpack[WhatifOptions]) -> Whatif:
    """The split before and after a change. It takes the game and the options of `solve`.

    The change is `without=['A']`, `set={('A', 'B'): 900}`, or `then=` another game in the same form.
    """
    request = Request('whatif', game, options)
    return showing(Decoder(request.roster, request.nodes).whatif(request.send()), request.show)


def sensitivity(game: object, /, **options: Unpack[SensitivityOptions]) -> Sensitivity:
    """Which values move the split when raised or lowered by a share, such as `by='10%'`. See `solve` for the rest."""
    request = Request('sensitivity', game, options)
    return showing(Decoder(request.roster, request.nodes).sensitivity(request.send()), request.show)


def table(game: object, /, **options: Unpack[GameOptions]) -> dict[tuple[Any, ...], Fraction]:
    """Every coalition's value or cost, as a dict that `solve` takes."""
    request = Request('table', game, options)
    return {request.roster.coalition(row['coalition']): fraction_of(row) for row in request.send()['coalitions']}


def next_coalitions(game: object, /, **options: Unpack[NextOptions]) -> list[tuple[Any, ...]]:
    """The coalitions to value next, for a table that lists only some. The most doubtful come first."""
    request = Request('next', game, {'missing': 'ignore', **options})
    return list(map(request.roster.coalition, request.send()['coalitions']))


@overload
def report(game: object, /, output: None = None, **options: Unpack[ReportOptions]) -> str:
    ...


@overload
def report(game: object, /, output: str | os.PathLike[str], **options: Unpack[ReportOptions]) -> None:
    ...


def report(
    game: object, /, output: str | os.PathLike[str] | None = None, **options: Unpack[ReportOptions]
) -> str | None:
    """All of it, with pictures, as HTML: returned, or written to the file `output`, whole or not at all."""
    request = Request('report', game, options)
    request.add_option('output', output)
    html: str | None = request.send()
    return html
