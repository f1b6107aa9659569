// A vote as textbooks write it: [51; 40, 30, 20, 10].
import { InputError } from '../../errors.ts';
import { type Frame, frameOf } from '../frame/frame.ts';
import { looksNumeric } from '../numbers.ts';
import { Sequence } from '../sequence.ts';

/** `[51; 40, 30, 20, 10]`, with any comments around it. */
const BRACKETS = /^(\s*(?:#.*\n\s*)*)\[([^;:[\]]+)[;:]([^;:[\]]+)\]\s*(?:#.*(?:\n\s*|$))*$/;
const LONGEST_IN_BRACKETS = 1_000_000;
const BETWEEN_WEIGHTS = /\s*,\s*|\s+/;
const BARE_COMMA = /\d,\d/;

/** The quota as it is written, and a row for each weight, if the text is a vote in brackets. */
export function inBrackets(text: string): { quota: string; frame: Frame } | undefined {
  const [, before = '', quota = '', list = ''] = (text.length < LONGEST_IN_BRACKETS && BRACKETS.exec(text)) || [];
  const weights = list.trim().split(BETWEEN_WEIGHTS);
  if (weights.length < 2 || !looksNumeric(quota.trim())) return undefined;
  const line = before.split('\n').length;
  if (BARE_COMMA.test(list) && /\s/.test(list.trim())) {
    throw new InputError('a comma here could be part of a number. Write the vote like [51; 40, 30.5, 1000].', line);
  }
  const rows = Sequence.of(weights.map((weight, i) => ({ line, cells: [String(i + 1), weight] })));
  return { quota, frame: frameOf({ rows, hasHeader: false }, {}) };
}
