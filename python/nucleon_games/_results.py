"""The command's JSON as objects: numbers become Fractions, and names the caller's own players."""

from __future__ import annotations

import importlib
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from ._numbers import fraction_of
from ._roster import Roster

Json = Mapping[str, Any]
T = TypeVar('T')
R = TypeVar('R', bound='Result')


@dataclass(frozen=True)
class CoalitionAmount:
    coalition: tuple[Any, ...]
    value: Fraction


@dataclass(frozen=True)
class Blocking(CoalitionAmount):
    """`weight` is the part of the time for which the coalition would form."""

    weight: Fraction


@dataclass(frozen=True)
class Standing(CoalitionAmount):
    """What a coalition is worth on its own, and what it gets."""

    payoff: Fraction


@dataclass(frozen=True)
class Result:
    #: False if the result rests on a sample, or on an optimum that only a solver in floating point vouches for.
    proved: bool
    #: What it rests on, if it is not proved.
    caveat: str | None
    warnings: list[str]
    #: The command's JSON, with every field, and with the players' names as text.
    json: Json = field(repr=False, compare=False)

    def __str__(self) -> str:
        """The text of the command."""
        return self._shown('text') or repr(self)

    def _repr_html_(self) -> str | None:
        return self._shown('html')

    def _shown(self, form: str) -> str | None:
        show: Callable[[str], str | None] | None = getattr(self, '_show', None)
        return show(form) if show else None

    def __getstate__(self) -> dict[str, Any]:
        """The way back to the game is not pickled."""
        return {name: value for name, value in vars(self).items() if name != '_show'}

    @property
    def runs(self) -> int | None:
        """Only for a model or a function: the LPs, MILPs or calls that it has taken."""
        return self.json.get('runs')

    @property
    def finished(self) -> bool:
        """False if a limit stopped it."""
        return bool(self.json.get('finished', True))

    @property
    def shortfall(self) -> Fraction | None:
        """If it was stopped and has bounds: the most that any coalition could gain by leaving."""
        return _optional(fraction_of, self.json.get('shortfall'))


@dataclass(frozen=True)
class Solution(Result):
    rule: str
    total: Fraction
    #: In a cost game, what each player pays.
    payoffs: dict[Any, Fraction]
    #: Only in a cost game: how much less each player pays than alone.
    savings: dict[Any, Fraction] | None
    #: Only for nearest-stable: each payoff minus the one that it started from.
    changes: dict[Any, Fraction] | None
    #: Only for a sample: the standard error of each payoff.
    errors: dict[Any, float] | None
    levels: list[Fraction]
    #: 0 when the solution is one point. Otherwise `equalities` describe it.
    dimension: int
    equalities: list[CoalitionAmount]
    #: A best matching of a graph.
    pairs: list[tuple[Any, ...]]
    #: A best packing of a game of groups.
    groups: list[tuple[Any, ...]]
    #: Of a tour: each from the depot and back.
    trips: list[tuple[Any, ...]]
    #: Of a tree: each leads away from the depot.
    links: list[tuple[Any, ...]]
    #: With `owners=`: the pairs, groups or trips of all nodes together.
    plan: list[tuple[Any, ...]] = field(repr=False)
    #: With `apart=True`: the groups that do best.
    parts: list[tuple[Any, ...]] = field(repr=False)
    #: If `rounded_holds` is False: a coalition, with what it would gain by leaving.
    rounded_short: CoalitionAmount | None = field(repr=False)

    @property
    def rounded_holds(self) -> bool | None:
        """With `round=`: whether no coalition gains by leaving the rounded amounts. None if that is not known."""
        return self.json.get('roundedHolds')

    @property
    def rounded(self) -> dict[Any, Decimal] | None:
        """Only with `round=`: the payoffs to so many places, which add up to the rounded total."""
        entries = zip(self.payoffs, self.json['payoffs'])
        return {player: Decimal(entry['rounded']) for player, entry in entries if 'rounded' in entry} or None

    def to_frame(self) -> Any:
        """A pandas DataFrame of floats, with a row for each player. With `round=`, `rounded` is one of its columns."""
        columns = {'payoff': self.payoffs, 'saving': self.savings, 'change': self.changes, 'error': self.errors}
        return _frame({**columns, 'rounded': self.rounded})


@dataclass(frozen=True)
class Compared(Solution):
    in_core: bool
    worst_ratio: CoalitionAmount | None


@dataclass(frozen=True)
class Comparison(Result):
    total: Fraction
    rules: dict[str, Compared]
    #: By rule: why it is left out.
    skipped: dict[str, str]

    def to_frame(self) -> Any:
        """A pandas DataFrame of floats, with a row for each player and a column for each rule."""
        return _frame({rule: split.payoffs for rule, split in self.rules.items()})


@dataclass(frozen=True)
class Core(Result):
    empty: bool
    total: Fraction
    #: By tax: the least epsilon. Where it is None, `skipped` says why.
    least: dict[str, Fraction | None]
    skipped: dict[str, str]
    blocking: list[Blocking]


@dataclass(frozen=True)
class Check(Result):
    """It is true if the split passes."""

    passes: bool
    efficient: bool
    in_core: bool
    total: Fraction
    sum: Fraction
    worst_ratio: CoalitionAmount | None
    worst_excess: CoalitionAmount | None

    def __bool__(self) -> bool:
        return self.passes


@dataclass(frozen=True)
class Explanation(Result):
    """Its `str` is its sentences."""

    rule: str
    player: Any
    sentences: list[str]
    payoff: Fraction
    saving: Fraction | None
    level: Fraction | None
    pair: Standing | None
    if_higher: list[Standing]
    if_lower: list[Standing]
    complete: bool

    def __str__(self) -> str:
        return '\n'.join(self.sentences)


@dataclass(frozen=True)
class Whatif(Result):
    before: Solution
    after: Solution
    #: For each player who is in both: the payoff after, less that before.
    changes: dict[Any, Fraction]
    #: For 'before' and 'after': whether no coalition could do better on its own. None if that is not known.
    holds: dict[str, bool | None]

    def to_frame(self) -> Any:
        """A pandas DataFrame of floats, with a row for each player of either game."""
        columns = {'before': self.before.payoffs, 'after': self.after.payoffs, 'change': self.changes}
        players = {**self.before.payoffs, **self.after.payoffs}
        return _frame({name: {p: amounts.get(p, 'nan') for p in players} for name, amounts in columns.items()})


@dataclass(frozen=True)
class Influence(CoalitionAmount):
    #: The largest change of any payoff.
    largest: Fraction
    #: The change of each payoff if the value is raised, or lowered. None if the rule then has no solution.
    up: dict[Any, Fraction] | None
    down: dict[Any, Fraction] | None


@dataclass(frozen=True)
class Sensitivity(Result):
    solution: Solution
    by: Fraction
    #: Those that move a payoff, by falling `largest`.
    values: list[Influence]
    #: How many move nothing.
    idle: int


def _frame(columns: Mapping[str, Any]) -> Any:
    pandas = importlib.import_module('pandas')
    given = {name: amounts for name, amounts in columns.items() if amounts}
    # Players who are tuples must not become a MultiIndex.
    index = pandas.Index(list(next(iter(given.values()), ())), name='player', tupleize_cols=False)
    return pandas.DataFrame({name: list(map(float, amounts.values())) for name, amounts in given.items()}, index=index)


def showing(result: R, show: Callable[[str], str | None]) -> R:
    object.__setattr__(result, '_show', show)
    return result


def _optional(read: Callable[[Json], T], json: Json | None) -> T | None:
    return None if json is None else read(json)


def _shared(json: Json) -> dict[str, Any]:
    return {'proved': json['proved'], 'caveat': json.get('caveat'), 'warnings': json['warnings'], 'json': json}


class Decoder:
    def __init__(self, roster: Roster, nodes: Roster | None = None) -> None:
        self._roster = roster
        self._nodes = nodes or roster

    def solution(self, json: Json) -> Solution:
        return Solution(**self._split(json))

    def comparison(self, json: Json) -> Comparison:
        def compared(entry: Json) -> Compared:
            caveat = None if entry['proved'] else json.get('caveat')
            split = self._split({'total': json['total'], 'warnings': json['warnings'], 'caveat': caveat, **entry})
            return Compared(**split, in_core=entry['inCore'], worst_ratio=_optional(self._amount, entry['worstRatio']))

        return Comparison(
            **_shared(json),
            total=fraction_of(json['total']),
            rules={entry['rule']: compared(entry) for entry in json['rules']},
            skipped={entry['rule']: entry['reason'] for entry in json['skipped']},
        )

    def core(self, json: Json) -> Core:
        return Core(
            **_shared(json),
            empty=json['empty'],
            total=fraction_of(json['total']),
            least={tax: _optional(fraction_of, epsilon) for tax, epsilon in json['least'].items()},
            skipped={entry['tax']: entry['reason'] for entry in json['skipped']},
            blocking=[
                Blocking(self._members(entry), fraction_of(entry), fraction_of(entry['weight']))
                for entry in json.get('blocking', ())
            ],
        )

    def check(self, json: Json) -> Check:
        return Check(
            **_shared(json),
            passes=json['passes'],
            efficient=json['efficient'],
            in_core=json['inCore'],
            total=fraction_of(json['total']),
            sum=fraction_of(json['sum']),
            worst_ratio=_optional(self._amount, json['worstRatio']),
            worst_excess=_optional(self._amount, json['worstExcess']),
        )

    def explanation(self, json: Json) -> Explanation:
        return Explanation(
            **_shared(json),
            rule=json['rule'],
            player=self._roster.player(json['player']),
            sentences=json['sentences'],
            payoff=fraction_of(json['payoff']),
            saving=_optional(fraction_of, json.get('saving')),
            level=_optional(fraction_of, json['level']),
            pair=_optional(self._standing, json.get('pair')),
            if_higher=list(map(self._standing, json['ifHigher'])),
            if_lower=list(map(self._standing, json['ifLower'])),
            complete=json['complete'],
        )

    def whatif(self, json: Json) -> Whatif:
        before, after = self.solution(json['before']), self.solution(json['after'])
        changes = self._by_player(json['changes'])
        return Whatif(**_shared(json), before=before, after=after, changes=changes, holds=json['holds'])

    def sensitivity(self, json: Json) -> Sensitivity:
        def influence(entry: Json) -> Influence:
            up, down = (_optional(self._by_player, entry[way]) for way in ('up', 'down'))
            return Influence(self._members(entry), fraction_of(entry['value']), fraction_of(entry['largest']), up, down)

        return Sensitivity(
            **_shared(json),
            solution=self.solution(json['solution']),
            by=fraction_of(json['by']),
            values=list(map(influence, json['values'])),
            idle=json['idle'],
        )

    def _by_player(self, entries: Any) -> dict[Any, Fraction]:
        return {self._roster.player(entry['player']): fraction_of(entry) for entry in entries}

    def _split(self, json: Json) -> dict[str, Any]:
        entries = {self._roster.player(entry['player']): entry for entry in json['payoffs']}

        def by_player(name: str, read: Callable[[Any], T]) -> dict[Any, T] | None:
            return {player: read(entry[name]) for player, entry in entries.items() if name in entry} or None

        return {
            **_shared(json),
            'rule': json['rule'],
            'total': fraction_of(json['total']),
            'payoffs': {player: fraction_of(entry) for player, entry in entries.items()},
            'savings': by_player('saving', fraction_of),
            'changes': by_player('change', fraction_of),
            # JSON has null for a number beyond the range of doubles.
            'errors': by_player('error', lambda error: float('inf' if error is None else error)),
            'levels': list(map(fraction_of, json['levels'])),
            'dimension': json['dimension'],
            'equalities': list(map(self._amount, json.get('equalities', ()))),
            **{
                name: list(map(self._roster.coalition, json.get(name, ())))
                for name in ('pairs', 'groups', 'trips', 'links', 'parts')
            },
            'plan': list(map(self._nodes.coalition, json.get('plan', ()))),
            'rounded_short': _optional(self._amount, json.get('roundedShort')),
        }

    def _members(self, json: Json) -> tuple[Any, ...]:
        return self._roster.coalition(json['coalition'])

    def _amount(self, json: Json) -> CoalitionAmount:
        return CoalitionAmount(self._members(json), fraction_of(json))

    def _standing(self, json: Json) -> Standing:
        return Standing(self._members(json), fraction_of(json['value']), fraction_of(json['payoff']))
