// The text of python/nucleon_games/_options.py.
import { separated } from '../../src/mention.ts';
import {
  APART,
  CHECK_OPTIONS,
  COMPARE_OPTIONS,
  LIMIT_OPTIONS,
  NEXT_OPTIONS,
  ROUND,
  RULE_OPTIONS,
  SENSITIVITY_OPTIONS,
  SOLVE_OPTIONS,
  WHATIF_OPTIONS,
} from '../../src/questions/options.ts';
import { readOptions } from '../../src/read/kinds.ts';
import { OWNERS } from '../../src/read/options.ts';
import { EXACT, PROOF, REPORT_OPTIONS } from '../../src/write/options.ts';

const TYPES = {
  switch: 'Optional[bool]',
  'yes or no': 'Optional[bool]',
  choice: 'Optional[str]',
  whole: 'Union[SupportsIndex, str, None]',
  number: 'Union[SupportsFloat, str, None]',
  list: 'Union[str, Sequence[Any], None]',
  text: 'Any',
  amounts: 'Any',
};

const HEAD = `"""The keywords of each function. \`npx vitest run python -u\` writes this file from the records of the options."""

from typing import Any, Optional, Sequence, SupportsFloat, SupportsIndex, TypedDict, Union
`;

export function pythonOptions() {
  const players = { form: 'text', help: 'for a function or a list of values: the players' };
  const executor = { form: 'text', help: 'for a function: a concurrent.futures.Executor, on which it is called' };
  const progress = { form: 'switch', help: 'show a bar' };
  const changes = { ...WHATIF_OPTIONS, set: { form: 'amounts', help: 'a dict from coalitions to their new values' } };
  const { title, unit } = REPORT_OPTIONS;
  const classes = [
    [
      'GameOptions',
      'TypedDict',
      { players, executor, progress, ...readOptions(), ...OWNERS, ...LIMIT_OPTIONS, ...EXACT, ...ROUND },
    ],
    ['RuleOptions', 'GameOptions', RULE_OPTIONS],
    ['SolveOptions', 'RuleOptions', { rule: SOLVE_OPTIONS.rule }],
    ['ProofOptions', 'SolveOptions', { ...APART, ...PROOF }],
    ['WhatifOptions', 'SolveOptions', { ...APART, ...changes }],
    ['SensitivityOptions', 'SolveOptions', SENSITIVITY_OPTIONS],
    ['CompareOptions', 'RuleOptions', { rules: COMPARE_OPTIONS.rules }],
    ['CheckOptions', 'GameOptions', CHECK_OPTIONS],
    ['NextOptions', 'GameOptions', NEXT_OPTIONS],
    ['ReportOptions', 'WhatifOptions', { ...SENSITIVITY_OPTIONS, rules: COMPARE_OPTIONS.rules, title, unit }],
  ];
  const field = ([name, { form, help }]) => `    #: ${help}\n    ${separated(name, '_')}: ${TYPES[form]}\n`;
  const classOf = ([name, parent, records]) =>
    `class ${name}(${parent}, total=False):\n${Object.entries(records).map(field).join('')}`;
  return [HEAD, ...classes.map(classOf)].join('\n\n');
}
