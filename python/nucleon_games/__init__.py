"""Divide a joint gain or cost fairly and exactly. The command `nucleon` does the computing.

>>> solve({('A',): 1, ('B',): 2, ('A', 'B'): 1000}).payoffs['A']
Fraction(1000, 3)
"""

from ._errors import CommandError, InputError, InternalError, NoSolutionError, NucleonError, NucleonWarning
from ._function import FunctionGame, Priced
from ._questions import check, compare, core, explain, next_coalitions, report, sensitivity, solve, table, whatif
from ._results import Check, Comparison, Core, Explanation, Sensitivity, Solution, Whatif

__all__ = [
    'Check',
    'CommandError',
    'Comparison',
    'Core',
    'Explanation',
    'FunctionGame',
    'InputError',
    'InternalError',
    'NoSolutionError',
    'NucleonError',
    'NucleonWarning',
    'Priced',
    'Sensitivity',
    'Solution',
    'Whatif',
    'check',
    'compare',
    'core',
    'explain',
    'next_coalitions',
    'report',
    'sensitivity',
    'solve',
    'table',
    'whatif',
]
