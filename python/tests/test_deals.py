"""Rounding, parts, plans, whatif and sensitivity, in the caller's own players."""

import math
import tempfile
import unittest
import zipfile
from fractions import Fraction as F
from pathlib import Path

import networkx as nx

from nucleon_games import InputError, sensitivity, solve, whatif

from . import ROOT
from .test_games import AWKWARD

PARTNERS = {(1,): 10, (2,): 5, (3,): 0, (1, 2): 60, (1, 3): 45, (2, 3): 25, (1, 2, 3): 90}


class Deals(unittest.TestCase):
    def test_rounding(self):
        self.assertTrue(solve(PARTNERS, round=0).rounded_holds)
        self.assertIsNone(solve(PARTNERS).rounded_holds)
        split = solve({(1, 2): 3.3, (1, 3): 3.3, (2, 3): 3.3, (1, 2, 3): 5}, missing='zero', round=0)
        self.assertEqual((split.rounded_holds, split.rounded_short.value), (False, F(3, 10)))

    def test_apart(self):
        split = solve({**PARTNERS, (1, 2, 3): 50}, apart=True, rule='shapley')
        self.assertEqual((split.parts, split.payoffs), ([(1, 2), (3,)], {1: F(65, 2), 2: F(55, 2), 3: 0}))
        self.assertIn('apart=True', str(solve({**PARTNERS, (1, 2, 3): 50})))

    def test_plan(self):
        split = solve(nx.path_graph(4), owners={0: 'North', 1: 'South', 2: 'North', 3: 'East'})
        self.assertEqual(split.plan, [(0, 1), (2, 3)])

    def test_without_and_set(self):
        for a, b, *_ in [*AWKWARD, ('A,B', 'A'), ('A+B', 'B=1')]:
            with self.subTest(players=(a, b)):
                game = {(a,): 1, (b,): 2, (a, b): 9}
                self.assertEqual(whatif(game, without=[a], rule='shapley').changes, {b: -3})
                self.assertEqual(whatif(game, set={(a, b): 11, (a,): 3}, rule='shapley').changes, {a: 2, b: 0})

    def test_a_name_is_not_taken_for_a_coalition(self):
        game = {('A', 'B', 'A+B'): 6}
        result = whatif(game, missing='zero', set={('A', 'B'): 6}, rule='shapley')
        self.assertEqual(result.changes, {'A': 1, 'B': 1, 'A+B': -2})

    def test_a_function_is_called_once_for_each_value(self):
        calls = []
        result = whatif(lambda group: calls.append(group) or F(len(group) ** 2, 3), players=[1, 2, 3], without=[3])
        self.assertEqual((result.after.payoffs, len(calls)), ({1: F(2, 3), 2: F(2, 3)}, 7))

    def test_then(self):
        other = dict(reversed({**PARTNERS, (1, 2): 66}.items()))
        result = whatif(PARTNERS, then=other, rule='shapley')
        self.assertEqual((result.changes, result.holds), ({1: 1, 2: 1, 3: -2}, {'before': True, 'after': True}))
        self.assertIn('The change: another scenario (table game: 3 players', str(result))
        frame = whatif(nx.path_graph(2), then=nx.path_graph(3)).to_frame()
        self.assertEqual((list(frame['after']), math.isnan(frame['before'][2])), ([0, 1, 0], True))
        with self.assertRaisesRegex(InputError, 'same form'):
            whatif(PARTNERS, then=ROOT / 'examples/partners.csv')
        others = whatif(PARTNERS, then={(4,): 2, (1,): 1, (1, 4): 5}, rule='shapley')
        self.assertEqual((others.after.payoffs, list(others.changes)), ({4: 3, 1: 2}, [1]))

    def test_sensitivity(self):
        result = sensitivity(PARTNERS, by='10%', rule='shapley')
        first = result.values[0]
        self.assertEqual((first.coalition, first.value, first.up), ((1, 2, 3), 90, {1: 3, 2: 3, 3: 3}))
        self.assertEqual((result.by, result.idle, result.solution.total), (F(1, 10), 1, 90))
        self.assertEqual(sensitivity(PARTNERS, by=0.1, rule='shapley'), result)

    def test_a_proof_as_a_workbook(self):
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, 'proof.xlsx')
            self.assertEqual(solve(PARTNERS, proof=path).total, 90)
            with zipfile.ZipFile(path) as book:
                self.assertIn(b'<f>', b''.join(map(book.read, book.namelist())))
