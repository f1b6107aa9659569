// The questions that follow a split: what if the game changes, and which of its values matter.
import { InputError } from '../errors.ts';
import { option } from '../mention.ts';
import { picked } from '../options.ts';
import { WHATIF_OPTIONS } from '../questions/options.ts';
import { type Sensitivity, sensitivity } from '../questions/sensitivity.ts';
import { gameOf } from '../questions/solve.ts';
import { type Whatif, type WhatifOptions, whatif } from '../questions/whatif.ts';
import { sensitivityExhibit, whatifExhibit } from '../write/deals.ts';
import type { Sections } from './document.ts';
import { html, paragraphs, warningNotes } from './markup.ts';
import { optionsOfRule, type Reported } from './reported.ts';
import { exhibitTable } from './tables.ts';
import { tornadoFigure } from './tornado.ts';

/** A table of so many players is solved 126 times more. A larger one waits to be asked, by `by`. */
const MOST_SENSED_UNASKED = 6;

/** Undefined if no change is asked about. */
export function whatifOf({ solution, options }: Reported): Whatif | undefined {
  const change = picked(options, WHATIF_OPTIONS) as WhatifOptions;
  if (Object.values(change).every((value) => value === undefined)) return undefined;
  const result = whatif(gameOf(solution), { ...optionsOfRule(options), ...change, apart: options.apart });
  // A model may have learnt more values since, and then have a split that differs in the last decimal.
  return { ...result, before: solution };
}

/** Undefined unless it is asked for, or the game is a small table of the user's own estimates. */
export function sensitivityOf({ solution, options, isApart }: Reported): Sensitivity | undefined {
  const [game, { by }] = [gameOf(solution), options];
  const isQuick = game.family === 'table' && game.players.length <= MOST_SENSED_UNASKED && !solution.errors;
  if (by === undefined && (!isQuick || solution.plan || isApart)) return undefined;
  if (isApart)
    throw new InputError(
      `${option('by')} is about the split of all together, so it cannot go with ${option('apart', true)}.`,
    );
  try {
    return sensitivity(game, { ...optionsOfRule(options), by });
  } catch (error) {
    // A changed value may be past a limit. That must not cost a report to whoever did not ask.
    if (by === undefined && error instanceof InputError) return undefined;
    throw error;
  }
}

export function whatifSections(reported: Reported): Sections {
  const [result, { solution, options, format }] = [whatifOf(reported), reported];
  if (!result) return { whatif: '' };
  const exhibit = whatifExhibit(result, options, format.style);
  const warnings = warningNotes(result.warnings.filter((warning) => !solution.warnings.includes(warning)));
  const listed = exhibitTable(exhibit, format);
  return { whatif: html`<h2>${exhibit.title}</h2>${paragraphs(exhibit.sentences)}${warnings}${listed}`.source };
}

export function sensitivitySections(reported: Reported): Sections {
  const [result, { game, format }] = [sensitivityOf(reported), reported];
  if (!result) return { sensitivity: '' };
  const exhibit = sensitivityExhibit(result, false);
  const chart = tornadoFigure(game, result.values, format);
  const listed =
    exhibit.rows.length > 0 && html`<details><summary>As a table</summary>${exhibitTable(exhibit, format)}</details>`;
  return { sensitivity: html`<h2>${exhibit.title}</h2>${paragraphs(exhibit.sentences)}${chart}${listed}`.source };
}
