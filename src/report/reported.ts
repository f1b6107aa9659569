// The split that a report is about, with what every section needs to know of it.
import type { Rational } from '../exact/rational.ts';
import type { Game } from '../games/kinds.ts';
import { WORDING } from '../mention.ts';
import { picked } from '../options.ts';
import type { CompareOptions, SideBySide } from '../questions/compare.ts';
import { RULE_OPTIONS } from '../questions/options.ts';
import type { SensitivityOptions } from '../questions/sensitivity.ts';
import { type Solution, type SolveOptions, solutionFor } from '../questions/solve.ts';
import type { WhatifOptions } from '../questions/whatif.ts';
import type { Rule } from '../rules/rule.ts';
import { RULES, type RuleName, ruleNamed } from '../rules/rules.ts';
import { asLabel } from '../write/options.ts';
import { Format, type Presentation } from './format.ts';
import { byFallingAmount } from './numbers.ts';

export type ReportOptions = CompareOptions & WhatifOptions & SensitivityOptions & Presentation;

/** A game with more players than `whole` shows the `top` few first, and ends with a list of at most `listed`. */
export const ROWS = { whole: 26, top: 10, unfolded: 200, listed: 5000 };

export interface Reported {
  readonly game: Game;
  readonly solution: Solution;
  readonly options: ReportOptions;
  readonly rule: Rule<RuleName>;
  readonly format: Format;
  /** By player: the payoffs as every section shows them. */
  readonly paid: readonly Rational[];
  /** All players, or of many those with the largest payoffs or savings. */
  readonly first: readonly number[];
  /** A split in groups has its own total. So it has no proof, and no place among the rules or in the core's picture. */
  readonly isApart: boolean;
  /** Whether a solution that is a set is shown by a point of the greatest utility. */
  readonly isMaximized: boolean;
}

export function reportedOf(game: Game, solution: Solution, options: ReportOptions): Reported {
  const { payoffs, savings, parts = [] } = solution;
  const [format, gains] = [new Format(solution, options), [...(savings ?? payoffs).values()]];
  return {
    game,
    solution,
    options,
    rule: ruleNamed(solution.rule),
    format,
    paid: format.paid(solution),
    first: gains.length <= ROWS.whole ? [...gains.keys()] : byFallingAmount(gains).slice(0, ROWS.top),
    isApart: parts.length > 1,
    isMaximized: options.isMaximized ?? options.maximize !== undefined,
  };
}

/** The chosen rule's options, without those that only the rules to compare heed. */
export function optionsOfRule(options: ReportOptions): SolveOptions {
  const { rule = 'nucleon', near, onProgress } = options;
  const takes = ruleNamed(rule).takes ?? [];
  const heeded = [
    ...takes,
    ...(takes.includes('near') && typeof near === 'string' ? (ruleNamed(near).takes ?? []) : []),
  ];
  const isIdle = (name: string): boolean =>
    !heeded.includes(name) && RULES.some((other) => other.takes?.includes(name));
  const own = Object.entries(picked(options, RULE_OPTIONS)).filter(([name]) => !isIdle(name));
  return { ...Object.fromEntries(own), rule, onProgress, ...{ [WORDING]: asLabel } };
}

export function chosenSolution(rules: SideBySide, options: ReportOptions): Solution {
  const { apart, rule = 'nucleon' } = options;
  return apart ? solutionFor(rules.game, { ...optionsOfRule(options), apart }) : rules.solution(rule);
}
