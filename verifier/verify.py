#!/usr/bin/env python3
"""Verifies a proof that some payoffs are the nucleon or the nucleolus of a game:  python3 verify.py PROOF.json

It exits with 0 if the proof holds, and with 1 and the reason if not. It uses whole numbers and fractions only, and
searches for nothing. docs/proof.md specifies the file.

Each rule gives every coalition a *level*, and picks the split that makes the lowest level as high as it can be, then
the next lowest, and so on. Let x be the payoffs, and y a split that is at least as good. A sum of payoffs is *fixed*
once y is known to agree with x on it. At first only the total is. Each round of the proof has a level t, and shows:

 1. Under x, no unfixed coalition is below t. The fixed ones are the same under y, so none is below t under y either.
 2. Some *tight* coalitions are exactly at t under x. So y gives each of them at least as much as x does.
 3. Under positive weights they add up to a fixed sum. So y gives none of them more, and they are fixed from now on.

Levels never fall, so it is enough to check 1 in the round that fixes a coalition. In the end every coalition that has
a level is fixed, so y is no better than x. If every payoff is fixed, then y is x.
"""
import json
import os
import re
import sys
import threading
from bisect import bisect_right
from collections import Counter, defaultdict
from fractions import Fraction
from math import gcd, lcm

MOST_BYTES, MOST_DIGITS, MOST_SECONDS = 250_000_000, 100_000, 600
MOST_IN_TABLE, MOST_IN_LIST, MOST_SHOWN = 20, 200, 20

# By rule: how it measures a level, and the least that it gives each player.
RULES = {
    'nucleon': ('multiplicative', 'zero'),
    'surplus-nucleon': ('surplus', 'own'),
    'cost-nucleon': ('cost', None),
    'nucleolus': ('additive', 'own'),
    'prenucleolus': ('additive', None),
    'per-capita-nucleolus': ('per-capita', 'own'),
    'per-capita-prenucleolus': ('per-capita', None),
}


# ---- Reading. Nothing in the file is trusted.

class Refused(Exception):
    pass


def need(condition, reason):
    if not condition:
        raise Refused(reason)


def record(data):
    need(type(data) is dict, 'an object is missing')
    return data


def items(data, length=None):
    need(type(data) is list and length in (None, len(data)), 'a list is missing, or has the wrong length')
    return data


def index(data, size):
    need(type(data) in (int, float) and 0 <= data < size and data % 1 == 0, 'an index is out of range')
    return int(data)


def whole(data):
    need(type(data) is str and re.fullmatch('-?[0-9]+', data), 'a number is malformed')
    return int(data)


def positive(data):
    value = whole(data)
    need(value > 0, 'a weight, a scale or a denominator is not positive')
    return value


def number(data):
    top, bottom = data.split('/', 1) if type(data) is str and '/' in data else (data, '1')
    return Fraction(whole(top), positive(bottom))


class Claim:
    """What all proofs have. From here on, amounts are the user's times `scale`."""

    def __init__(self, proof):
        need(type(record(proof).get('format')) in (int, float) and proof['format'] == 1, 'this is no proof of format 1')
        self.rule, self.cost, self.names = proof.get('rule'), proof.get('cost'), items(proof.get('players'))
        need(type(self.rule) is str and self.rule in RULES, 'the rule is unknown')
        need(type(self.cost) is bool, 'it does not say whether the values are costs')
        self.n = len(self.names)
        need(0 < self.n == len({name for name in self.names if type(name) is str}), 'the names are not distinct texts')
        self.tax, self.floor = RULES[self.rule]
        self.game = record(proof.get('game'))
        self.scale = positive(self.game.get('scale'))
        self.x = [number(payoff) * self.scale for payoff in items(proof.get('payoffs'), self.n)]
        self.rounds = [record(entry) for entry in items(proof.get('rounds'))]
        self.levels = [number(entry.get('level')) for entry in self.rounds]
        need(all(a <= b for a, b in zip(self.levels, self.levels[1:])), 'a level falls')

    def check_total(self, total, order=int):
        need(sum(self.x[u] for u in sorted(range(self.n), key=order)) == total, 'the payoffs do not add up')
        self.total = Fraction(total, self.scale)


# ---- A game that is given by its values. A coalition is a bit mask, with player i as bit i.

def summing(vector):
    """The function from a coalition to the sum of its members' entries. It looks up ten players at a time."""
    tables = []
    for start in range(0, len(vector), 10):
        tables.append([0])
        for entry in vector[start:start + 10]:
            tables[-1] += [partial + entry for partial in tables[-1]]

    def sum_of(coalition):
        result = 0
        for table in tables:
            result += table[coalition & 1023]
            coalition >>= 10
        return result
    return sum_of


def dot(one, other):
    return sum(a * b for a, b in zip(one, other))


class Moves:
    """`free` is a basis of the changes of payoffs that keep all fixed sums. A sum is fixed if none of them changes it.

    A move that is taken out goes to `spent`, with its round. So the moves of round k, all later ones and the free ones
    are the basis that round k began with, and the last move that changes a coalition tells which round fixes it."""

    def __init__(self, n):
        self.free = [[int(i == j) - int(i == 0) for i in range(n)] for j in range(1, n)]
        self.spent = []

    def fix(self, vector, k):
        pivot = next((move for move in self.free if dot(move, vector)), None)
        if pivot:
            self.free.remove(pivot)
            self.spent.append((pivot, k))
            by = dot(pivot, vector)
            for move in self.free:
                own = dot(move, vector)
                move[:] = [a * by - b * own for a, b in zip(move, pivot)]
                common = gcd(*move)
                move[:] = [a // common for a in move]


class Values:
    """A cost game is turned into its savings: a coalition *gains* what its members cost alone, less its own cost."""

    def __init__(self, claim):
        self.claim, n, game = claim, claim.n, claim.game
        need(n <= (MOST_IN_TABLE if game['kind'] == 'table' else MOST_IN_LIST), 'there are too many players')
        self.everybody = (1 << n) - 1
        if game['kind'] == 'table':
            self.values = dict(enumerate(map(whole, items(game.get('values'), self.everybody)), 1))
        else:
            listed = [items(entry, 2) for entry in items(game.get('coalitions'))]
            self.values = {self.coalition(members): whole(value) for members, value in listed}
            need(len(self.values) == len(listed), 'a coalition is listed twice')
        self.tolerance = positive(game['tolerance']) if 'tolerance' in game and game['kind'] == 'list' else 0
        self.alone = [self.value(1 << i) for i in range(n)]
        self.alone_sum = summing(self.alone)
        self.singles = [0] * n if claim.cost else self.alone
        gains = [own - x for own, x in zip(self.alone, claim.x)] if claim.cost else claim.x
        self.unit = lcm(*(gain.denominator for gain in gains))
        self.paid = [int(gain * self.unit) for gain in gains]

        # The level of S is (paid(S) - a(S)) / b(S), if b(S) > 0. Each of a and b is each(S) + once + factor * gain(S).
        none, minus = [0] * n, [-single for single in self.singles]
        self.a, self.b = {
            'multiplicative': ((none, 0, 0), (none, 0, 1)),
            'surplus': ((self.singles, 0, 0), (minus, 0, 1)),
            'cost': ((none, 0, 1), (self.alone, 0, -1)),
            'additive': ((none, 0, 1), (none, claim.scale, 0)),
            'per-capita': ((none, 0, 1), ([claim.scale] * n, 0, 0)),
        }[claim.tax]

    def coalition(self, data):
        members = [index(member, self.claim.n) for member in items(data)]
        need(members and all(a < b for a, b in zip(members, members[1:])), 'a coalition is empty, or not in order')
        return sum(1 << member for member in members)

    def value(self, coalition):
        need(coalition in self.values, 'a value is missing')
        return self.values[coalition]

    def gain(self, coalition):
        return self.alone_sum(coalition) - self.values[coalition] if self.claim.cost else self.values[coalition]

    def slack(self, level):
        """A positive multiple of paid - a - level * b, in the form of a and b."""
        p, q = level.numerator, level.denominator
        (a_each, a_once, a_factor), (b_each, b_once, b_factor) = self.a, self.b
        each = [q * paid - self.unit * (q * a + p * b) for paid, a, b in zip(self.paid, a_each, b_each)]
        return each, -self.unit * (q * a_once + p * b_once), -self.unit * (q * a_factor + p * b_factor)

    def function(self, form):
        sum_of, (_, once, factor) = summing(form[0]), form
        return lambda coalition, less=0: sum_of(coalition) + once + factor * (self.gain(coalition) - less)


def verify_values(claim):
    game, n = Values(claim), claim.n
    claim.check_total(game.value(game.everybody))
    floors = {'zero': [0] * n, 'own': game.singles, None: []}[claim.floor]
    spare = [paid - floor * game.unit for paid, floor in zip(game.paid, floors)]
    need(all(amount >= 0 for amount in spare), 'a payoff is below its floor')
    b, proper = game.function(game.b), [s for s in game.values if s != game.everybody]
    if claim.tax == 'multiplicative':
        need(all(b(s) >= 0 for s in proper), 'a gain is negative, so there is no nucleon')
    if claim.tax == 'cost':
        need(claim.cost and all(b(s) > 0 for s in proper), 'the values are not all positive costs')

    moves, slacks = Moves(n), []
    for k, (level, entry) in enumerate(zip(claim.levels, claim.rounds)):
        slacks.append(game.function(game.slack(level)))
        rows = []
        for members, weight in (items(row, 2) for row in items(entry.get('tight'))):
            s = game.coalition(members)
            game.value(s)
            need(b(s) > 0 and slacks[k](s) == 0, 'a coalition is not tight')
            rows.append((s, positive(weight)))
        need(rows or k > 0 and level == claim.levels[k - 1], 'no coalition is at a level')
        # A player at its floor is as good as tight: no split may give it less.
        for player, weight in (items(row, 2) for row in items(entry.get('floors', []))):
            i = index(player, n)
            need(spare and spare[i] == 0, 'a player is not at its floor')
            rows.append((1 << i, positive(weight)))
        weighted = [sum(weight for s, weight in rows if s >> i & 1) for i in range(n)]
        need(not any(dot(move, weighted) for move in moves.free), 'a round is not balanced')
        for s, _ in rows:
            moves.fix([s >> i & 1 for i in range(n)], k)

    def is_met(s, k, less):
        return b(s, less) <= 0 or k is not None and slacks[k](s, less) >= 0

    for move, k in [(move, None) for move in moves.free] + moves.spent[::-1]:
        change, fixed_earlier = summing(move), []
        for s in proper:
            if not change(s):
                fixed_earlier.append(s)
            elif not is_met(s, k, 0):
                is_near = s & (s - 1) and is_met(s, k, game.tolerance)
                need(is_near or k is not None, 'a coalition is never fixed')
                need(is_near or k is None, 'a coalition gets less than its level')
        proper = fixed_earlier

    has_bounds = claim.game['kind'] == 'list' and 'bounds' in claim.game
    if has_bounds:
        need(not moves.free, 'bounds need every payoff to be fixed')
        verify_bounds(game, moves.spent[::-1])
    unlisted = game.everybody - len(game.values)
    lines = [f'The game has {len(game.values)} listed {"costs" if claim.cost else "values"}.']
    if unlisted and has_bounds:
        lines.append('It holds given those and the listed bounds: also for any values of the other coalitions within '
                     'the bounds. That the values and the bounds are true is not shown.')
    elif unlisted:
        lines.append('It holds among those coalitions only. Nothing is shown of the others.')
    if game.tolerance:
        lines.append(f'It is exact once some values are made worse by at most {Fraction(game.tolerance, claim.scale)}.')
    return not moves.free, lines


def verify_bounds(game, moves):
    """The coalitions that are not listed. `cases` is a tree, in preorder, that divides all coalitions into cases. A
    number i divides a case: first without player i, then with. [j] ends it by bound j, and [] if it is one listed
    coalition. A bound says that no coalition gains more than a constant plus its members' prices."""
    claim, n = game.claim, game.claim.n
    bounds = [[whole(term) for term in items(bound, n + 1)] for bound in items(claim.game['bounds'])]
    slacks = [game.slack(level) for level in claim.levels]
    open_cases = [([], list(range(n)))]  # The players who are in, and those who may be.
    for node in items(claim.game.get('cases')):
        need(open_cases, 'there are too many cases')
        inside, maybe = open_cases.pop()
        if type(node) is not list:
            player = index(node, n)
            need(player in maybe, 'a case is divided twice by one player')
            maybe = [i for i in maybe if i != player]
            open_cases += [(inside + [player], maybe), (inside, maybe)]
        elif not node:
            need(not maybe and (not inside or sum(1 << i for i in inside) in game.values), 'a case is not listed')
        else:
            constant, *prices = bounds[index(items(node, 1)[0], len(bounds))]
            # The last round in which some coalition of this case is unfixed.
            k = next((k for move, k in moves if any(move[i] for i in maybe) or sum(move[i] for i in inside)), None)
            if k is not None:
                each, once, factor = slacks[k]
                terms = [own + factor * price for own, price in zip(each, prices)]
                least = sum(terms[i] for i in inside) + sum(min(terms[i], 0) for i in maybe)
                need(factor <= 0 <= least + once + factor * (constant - game.tolerance), 'a bound is too weak')
    need(not open_cases, 'a case is left open')


# ---- A graph, in which a coalition is worth its best matching.
#
# Vertex n is the *ground*, which is paid 0. Constraint c < m is edge c, and m + u joins u to the ground with weight 0.
# A coalition's best matching, and its unmatched players, divide it into constraints. If it is unfixed, so is one of
# those. At the nucleon's level t a constraint *gains* t * w(c) - x(c). Let F(c) be the most that a matching of fixed
# edges gains without the ends of c. Then step 1 above follows from gain(c) + F(c) <= 0 for each unfixed c (Faigle,
# Kern, Fekete and Hochstaettler 1998, Proposition 4.2). Both terms only grow from round to round.
# The nucleolus at a level t >= 0 asks w(c) - x(c) + t <= 0. No fixed edge gains then, and F is 0.

class Line:
    """slope * t + rest"""

    def __init__(self, slope=0, rest=0):
        self.slope, self.rest = slope, rest

    def __add__(self, other):
        return Line(self.slope + other.slope, self.rest + other.rest)

    def __sub__(self, other):
        return Line(self.slope - other.slope, self.rest - other.rest)

    def at(self, t):
        return self.slope * t + self.rest if self.slope else self.rest


def total(lines):
    return sum(lines, Line())


class Graph:
    def __init__(self, claim):
        self.n = self.ground = n = claim.n
        edges = [items(edge, 3) for edge in items(claim.game.get('edges'))]
        self.m = len(edges)
        self.ends = [(index(u, n), index(v, n)) for u, v, _ in edges] + [(u, n) for u in range(n)]
        need(all(u != v for u, v in self.ends), 'an edge is a loop')
        self.w = [positive(w) for _, _, w in edges] + [0] * n
        self.x = claim.x + [0]
        self.paid = [self.x[u] + self.x[v] for u, v in self.ends]

    def gain(self, c):
        return Line(self.w[c], -self.paid[c])

    def line(self, data):
        """[slope, players whose payoffs are added, players whose payoffs are subtracted], or [] for 0."""
        if not items(data):
            return Line()
        added, subtracted = (sum(self.x[index(u, self.n)] for u in items(part)) for part in items(data, 3)[1:])
        return Line(whole(data[0]), added - subtracted)

    def matching(self, data):
        edges = [index(e, self.m) for e in items(data)]
        need(len({u for e in edges for u in self.ends[e]}) == 2 * len(edges), 'the edges are no matching')
        return edges


class Dual:
    """Lines on players, and on nested sets of them that may hold the ground. A pair's *cover* is the sum of the lines
    of its ends and of the sets that hold both. If no line is negative, the covers of disjoint pairs add up to `bound`
    at most. So if each edge's cover is at least its gain, no matching without u gains more than bound - loss(u)."""

    def __init__(self, graph, players, data):
        self.graph = graph
        self.place = {u: i for i, u in enumerate([*players, graph.ground])}
        own = [graph.line(line) for line in items(record(data).get('players'), len(players))] + [Line()]
        sets = [items(entry, 2) for entry in items(data.get('sets'))]
        self.lines = own + [graph.line(line) for line, _ in sets]
        size, top = [1] * len(own), len(self.lines)
        self.up = [top] * top
        self.bound = total(own)
        for s, (_, parts) in enumerate(sets, len(own)):  # A part is a place, or an earlier set.
            size.append(0)
            for part in (index(part, s) for part in items(parts)):
                need(self.up[part] == top, 'a part is in two sets')
                self.up[part] = s
                size[s] += size[part]
            self.bound += Line(size[s] // 2 * self.lines[s].slope, size[s] // 2 * self.lines[s].rest)
        self.around = {top: Line()}  # By set: its line plus those of the sets around it.
        for s in reversed(range(len(own), top)):
            self.around[s] = self.lines[s] + self.around[self.up[s]]

    def cover(self, u, v):
        a, b = self.place[u], self.place[v]
        own = self.lines[a] + self.lines[b]
        while a != b:
            a, b = (self.up[a], b) if a < b else (a, self.up[b])
        return own + self.around[a]

    def loss(self, u):
        return self.cover(u, self.graph.ground)

    def slacks(self, edges, gain):
        return self.lines + [self.cover(*self.graph.ends[e]) - gain(e) for e in edges]


def check_slacks(slacks, t):
    need(all(slack.at(t) >= 0 for slack in slacks), 'a dual does not bound the matchings')


class Allies:
    """A best matching of the *awake* edges, which are fixed and gain more than 0, shown best cluster by cluster."""

    def __init__(self, graph, span):
        self.graph, self.span = graph, span
        self.awake = defaultdict(list)  # By first end.
        self.cluster = {}  # By player.
        self.mate = {}  # By player: an edge.
        self.best = Line()

    def fixed_matching(self, data):
        edges = self.graph.matching(data)
        need(all(map(self.span.is_fixed, edges)), 'an ally is not fixed')
        return edges

    def advance(self, woken, clusters, last_t, t):
        graph, opened = self.graph, {}
        for e in woken:
            self.awake[graph.ends[e][0]].append(e)
        for data in map(record, items(clusters)):
            players = [index(u, graph.n) for u in items(data.get('players'))]
            inside = set(players)
            need(len(inside) == len(players) and not any(u in opened for u in inside), 'a player is in two clusters')
            for u in players:
                if u in self.cluster:
                    need(inside.issuperset(self.cluster[u]['players']), 'a cluster splits an earlier one')
                    self.close(self.cluster[u], last_t)
            edges = [e for u in players for e in self.awake[u]]
            matching = self.fixed_matching(data.get('matching'))
            need(all(inside.issuperset(graph.ends[e]) for e in edges + matching), 'an edge leaves its cluster')
            dual, gain = Dual(graph, players, data.get('dual')), total(map(graph.gain, matching))
            slacks = dual.slacks(edges, graph.gain) + [gain - dual.bound]
            check_slacks(slacks, t)
            falling = [slack for slack in slacks if slack.slope < 0]
            cluster = dict(players=players, edges=edges, dual=dual, gain=gain, falling=falling)
            opened.update(dict.fromkeys(players, cluster))
            self.mate.update((u, e) for e in matching for u in graph.ends[e])
            self.best += gain
        need(all(graph.ends[e][0] in opened for e in woken), 'an edge wakes outside the new clusters')
        self.cluster.update(opened)

    def close(self, cluster, t):
        """A line that is not negative at a cluster's first and last level is not negative between them."""
        need(all(slack.at(t) >= 0 for slack in cluster['falling']), 'a dual is kept for too long')
        self.best -= cluster['gain']
        for u in cluster['players']:
            del self.cluster[u]
            self.mate.pop(u, None)

    def chords(self, chords, t):
        """By player u: a dual for its cluster without u, at this level only."""
        graph, duals = self.graph, {}
        for player, data in (items(chord, 2) for chord in items(chords)):
            u = index(player, graph.n)
            need(u in self.cluster, 'a chord has no cluster')
            duals[u] = Dual(graph, self.cluster[u]['players'], data)
            edges = [e for e in self.cluster[u]['edges'] if u not in graph.ends[e]]
            check_slacks(duals[u].slacks(edges, graph.gain), t)
        return duals

    def loss(self, c, chords):
        """At most best - F(c), for an unfixed c. The losses of the ends add up even in one cluster. For take a matching
        without both, and its alternating path with the best matching from one end. If that reached the other, it would
        be an odd path of fixed edges, and c would be fixed. So a swap along it gives one matching without each end."""
        u, v = self.graph.ends[c]
        if u in chords and self.cluster.get(v) is self.cluster[u]:
            return self.cluster[u]['gain'] - chords[u].bound + chords[u].loss(v)
        return total(self.cluster[end]['dual'].loss(end) for end in (u, v) if end in self.cluster)

    def change(self, c, swaps):
        """What c, the swaps and all of the best matching that touches neither gain together, less `best`."""
        graph, taken = self.graph, [c, *self.fixed_matching(swaps)]
        touched = [u for e in taken for u in graph.ends[e]]
        need(len(set(touched)) == len(touched), 'an ally shares a player with its constraint')
        return total(map(graph.gain, taken)) - total(map(graph.gain, {self.mate[u] for u in touched if u in self.mate}))


class Span:
    """What is fixed. The players of a group g > 0 move together, and those of -g against them. Group 0 cannot move."""

    def __init__(self, graph):
        self.ends = graph.ends
        self.group = [*range(1, graph.n + 1), 0]
        self.members = {u + 1: [u] for u in range(graph.n)}
        self.touching = defaultdict(list)
        for c, pair in enumerate(graph.ends):
            for u in pair:
                self.touching[u].append(c)

    def is_fixed(self, c):
        u, v = self.ends[c]
        return self.group[u] + self.group[v] == 0

    def holds(self, amounts):
        """Whether a weighted sum of payoffs is fixed."""
        moves = Counter()
        for u, amount in amounts:
            moves[abs(self.group[u])] += amount if self.group[u] > 0 else -amount
        return not any(move for group, move in moves.items() if group)

    def fix(self, c):
        """Returns the constraints that become fixed with c. The smaller group is renamed."""
        if self.is_fixed(c):
            return []
        a, b = sorted((self.group[u] for u in self.ends[c]), key=lambda g: (g == 0, len(self.members.get(abs(g), ()))))
        b = 0 if a == b else b
        moved = self.members.pop(abs(a))
        unfixed = {d for u in moved for d in self.touching[u] if not self.is_fixed(d)}
        for u in moved:
            self.group[u] = -b if self.group[u] == a else b
        if b:
            self.members[abs(b)] += moved
        return [d for d in unfixed if self.is_fixed(d)]


def verify_graph(claim):
    need(not claim.cost and claim.tax not in ('cost', 'per-capita'), 'a graph has no proof for this rule, or for costs')
    graph, is_nucleon = Graph(claim), claim.tax != 'additive'
    lines = [f'The game is a graph with {graph.m} listed pairs.']
    matching = graph.matching(claim.game.get('matching'))
    best, edge_at = sum(graph.w[e] for e in matching), {u: e for e in matching for u in graph.ends[e]}
    dual = Dual(graph, range(graph.n), claim.game.get('dual'))  # For twice the weights, so that it is whole.
    check_slacks(dual.slacks(range(graph.m), lambda e: Line(2 * graph.w[e])) + [Line(2 * best) - dual.bound], 1)
    claim.check_total(best, lambda u: edge_at.get(u, -1))  # Pair by pair, the long denominators cancel.
    need(min(claim.x) >= 0, 'a payoff is below its floor')
    if is_nucleon and graph.m == 1:  # Every coalition with a value holds the pair, and can get no more than the total.
        need(graph.paid[0] == best, 'the only pair does not get the total')
        return False, lines

    need(all(level >= 0 for level in claim.levels), 'a level is negative')
    ts = claim.levels if is_nucleon else [1] * len(claim.levels)
    span, wakes = Span(graph), defaultdict(list)
    allies = Allies(graph, span)
    for k, (t, entry) in enumerate(zip(ts, claim.rounds)):
        allies.advance(wakes[k], entry.get('clusters', []), ts[k - 1], t)
        chords = allies.chords(entry.get('chords', []), t)
        asked = allies.best.at(t) + (0 if is_nucleon else claim.levels[k] * claim.scale)
        tight, amounts = [], []
        for constraint, weight, swaps in (items(row, 3) for row in items(entry.get('tight'))):
            c = index(constraint, len(graph.ends))
            need(allies.change(c, swaps).at(t) == -asked, 'a coalition is not tight')
            tight.append(c)
            amounts += [(u, positive(weight)) for u in graph.ends[c]]
        if 'share' in entry:  # So many times the total, which is fixed too.
            share = whole(entry['share'])
            amounts += [(u, -share) for u in range(graph.n)]
        need(span.holds(amounts), 'a round is not balanced')
        for c in [fixed for c in tight for fixed in span.fix(c)]:
            gain = graph.gain(c).at(t)
            if gain > -asked:
                need(gain + asked <= allies.loss(c, chords).at(t), 'a coalition gets less than its level')
            if c < graph.m and graph.paid[c] < ts[-1] * graph.w[c]:
                wakes[bisect_right(ts, graph.paid[c] / graph.w[c], k + 1)].append(c)
    for u in range(graph.n):
        if u in allies.cluster:
            allies.close(allies.cluster[u], ts[-1])
    need(not span.members, 'a coalition is never fixed')
    return True, lines


# ---- The command.

def verify(proof):
    """Returns the lines that say what was proved, or raises Refused."""
    claim = Claim(proof)
    need(claim.game.get('kind') in ('table', 'list', 'graph'), 'the kind of game is unknown')
    is_only, lines = (verify_graph if claim.game['kind'] == 'graph' else verify_values)(claim)
    verdict = 'are' if is_only else 'are a split, perhaps one of several, in'
    more = [f'  and {claim.n - MOST_SHOWN} more'] if claim.n > MOST_SHOWN else []
    return [
        f'The proof holds: these {"payments" if claim.cost else "payoffs"} {verdict} the {claim.rule} of its game.',
        *(f'  {name}: {x / claim.scale}' for name, x in zip(claim.names[:MOST_SHOWN], claim.x)), *more,
        f'Players: {claim.n}. Total: {claim.total}.', *lines,
    ]


def read(path):
    with open(path, 'rb') as file:
        data = file.read(MOST_BYTES + 1)
    if len(data) > MOST_BYTES:
        raise Refused(f'the file has more than {MOST_BYTES} bytes')
    if re.search(b'(?<![0-9])[0-9]{%d}' % (MOST_DIGITS + 1), data):
        raise Refused(f'a number has more than {MOST_DIGITS} digits')
    try:  # JSON's own numbers are only indices. `int` refuses NaN and Infinity.
        return json.loads(data.decode('utf-8-sig'), parse_int=float, parse_constant=int)
    except (ValueError, RecursionError):
        raise Refused('the file is not JSON') from None


def give_up():
    print(f'The proof is refused: it takes more than {MOST_SECONDS} seconds to verify.', file=sys.stderr, flush=True)
    os._exit(1)


def main(arguments):
    if len(arguments) != 1 or arguments[0].startswith('-'):
        print('Usage: python3 verify.py PROOF.json', file=sys.stderr)
        sys.exit(2)
    getattr(sys, 'set_int_max_str_digits', int)(0)
    sys.stdout.reconfigure(errors='backslashreplace')
    watch = threading.Timer(MOST_SECONDS, give_up)
    watch.daemon = True
    watch.start()
    try:
        for line in verify(read(arguments[0])):
            print(''.join(sign if sign.isprintable() else ascii(sign)[1:-1] for sign in line))
    except (Refused, OSError, MemoryError) as error:
        sys.exit(f'The proof is refused: {str(error) or "there is not enough memory"}.')


if __name__ == '__main__':
    main(sys.argv[1:])
