"""The keywords of each function. `npx vitest run python -u` writes this file from the records of the options."""

from typing import Any, Optional, Sequence, SupportsFloat, SupportsIndex, TypedDict, Union


class GameOptions(TypedDict, total=False):
    #: for a function or a list of values: the players
    players: Any
    #: for a function: a concurrent.futures.Executor, on which it is called
    executor: Any
    #: show a bar
    progress: Optional[bool]
    #: the kind of game, for a file that is no graph and no table
    game: Optional[str]
    #: in a vote: the least weight that wins, a share such as 65%, or majority
    quota: Union[SupportsFloat, str, None]
    #: in a vote: the fewest members that win, a share such as 55%, or majority
    head_count: Union[SupportsFloat, str, None]
    #: for claims: the amount that is divided
    estate: Union[SupportsFloat, str, None]
    #: in a tour or a tree: the place that is no player; by default the first
    depot: Any
    #: in a tour: what one trip can carry of the column "demand"
    capacity: Union[SupportsFloat, str, None]
    #: in a kidney pool: the most pairs in a cycle; by default 2
    cycles: Union[SupportsIndex, str, None]
    #: in a kidney pool: the longest chain from an altruist; by default 0
    chains: Union[SupportsIndex, str, None]
    #: override the format that is found
    format: Optional[str]
    #: a workbook's sheet: a name, or a number from 1
    sheet: Any
    #: the players' two columns, or the one of groups: headings, or numbers from 1
    columns: Union[str, Sequence[Any], None]
    #: the column or attribute of the weights or values: a name, a number from 1, or none
    weight: Any
    #: the first row is a header
    header: Optional[bool]
    #: the decimal mark
    decimal: Optional[str]
    #: round every weight or value to so many significant digits
    digits: Union[SupportsIndex, str, None]
    #: combine the weights of a repeated pair or group
    duplicates: Optional[str]
    #: a bare vector's order: 1,2,3,12 or 1,2,12,3 or 1,12,123,13
    order: Optional[str]
    #: in a model: how the names of the players' switches start; by default member
    members: Any
    #: in a model: the relative gap at which a MILP counts as solved; by default 0
    gap: Union[SupportsFloat, str, None]
    #: for a model or a function: value so many coalitions at a time
    jobs: Union[SupportsIndex, str, None]
    #: for a model or a function: keep every value in this file, and go on from there
    cache: Any
    #: a coalition that a table lacks is worth 0, or makes no claim
    missing: Optional[str]
    #: the values are costs to be shared
    cost: Optional[bool]
    #: make the owners of the nodes or stops the players: a file of lines such as Ann,North
    owners: Any
    #: for a model or a function: stop after so many runs, with the best split so far
    max_runs: Union[SupportsIndex, str, None]
    #: stop after so many seconds, likewise
    time_limit: Union[SupportsFloat, str, None]
    #: show fractions
    exact: Optional[bool]
    #: round so that the amounts still add up and, if they can, hold
    round: Union[SupportsIndex, str, None]


class RuleOptions(GameOptions, total=False):
    #: for nearest-stable: a rule, or a file of payoffs; by default equal
    near: Any
    #: for proportional and equal-profit: an amount for each player to go by
    key: Any
    #: for shapley: estimate it from this many random orders
    samples: Union[SupportsIndex, str, None]
    #: picks those orders; by default 1
    seed: Union[SupportsIndex, str, None]
    #: pick from a set by a utility of payoffs or savings, as in A=2,B=1
    maximize: Any


class SolveOptions(RuleOptions, total=False):
    #: how to divide; by default nucleon
    rule: Any


class ProofOptions(SolveOptions, total=False):
    #: form the groups that do best, and let each divide its own total
    apart: Optional[bool]
    #: also write a proof that others can check, as .json or .xlsx
    proof: Any


class WhatifOptions(SolveOptions, total=False):
    #: form the groups that do best, and let each divide its own total
    apart: Optional[bool]
    #: the players who leave
    without: Union[str, Sequence[Any], None]
    #: a dict from coalitions to their new values
    set: Any
    #: another scenario, read with the same options
    then: Any


class SensitivityOptions(SolveOptions, total=False):
    #: how far to raise and lower each value; by default 5%
    by: Union[SupportsFloat, str, None]


class CompareOptions(RuleOptions, total=False):
    #: the rules to compare, or all; by default the first seven
    rules: Union[str, Sequence[Any], None]


class CheckOptions(GameOptions, total=False):
    #: with an epsilon: test this ε-core in place of the core
    tax: Optional[str]
    #: the ε of that ε-core, as in 0.25 or 1/4
    epsilon: Union[SupportsFloat, str, None]
    #: let each amount be off by this much, as after rounding
    tolerance: Union[SupportsFloat, str, None]


class NextOptions(GameOptions, total=False):
    #: how to divide; by default nucleon
    rule: Any
    #: how many; by default as many as there are players
    count: Union[SupportsIndex, str, None]


class ReportOptions(WhatifOptions, total=False):
    #: how far to raise and lower each value; by default 5%
    by: Union[SupportsFloat, str, None]
    #: the rules to compare, or all; by default the first seven
    rules: Union[str, Sequence[Any], None]
    #: the report's heading
    title: Any
    #: what the amounts are in, such as € or hours
    unit: Any
