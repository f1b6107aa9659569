// From a command's flags to the options of the library's questions.

import type { Game } from '../games/kinds.ts';
import { type Given, picked } from '../options.ts';
import type { OnProgress } from '../progress.ts';
import { QUESTION_OPTIONS, type RuleOptions } from '../questions/options.ts';
import type { WhatifOptions } from '../questions/whatif.ts';
import { namesIn, newValueIn } from '../read/changes.ts';
import { ruleNamed, ruleNames } from '../rules/rules.ts';
import { type InputFlags, loadAmounts, loadGame } from './input.ts';
import type { Surroundings } from './surroundings.ts';

/** These flags hold paths, or texts that can be read only once the players are known. */
interface Unread {
  readonly key?: string;
  readonly near?: string;
  readonly then?: string;
  readonly without?: string[];
  readonly set?: string[];
}

type Plain = Omit<Given<typeof QUESTION_OPTIONS>, keyof Unread>;
export type QuestionFlags = Plain & Unread;
/** It has only those of the command's own question. */
export type AnyOptions = Plain & RuleOptions & WhatifOptions;

/** The files that the flags may name. */
export function filesOf({ then, key, near }: QuestionFlags): string[] {
  return [then, key, near !== undefined && !isRule(near) ? near : undefined].filter((path) => path !== undefined);
}

export async function optionsOf(
  surroundings: Surroundings,
  game: Game,
  flags: QuestionFlags & InputFlags,
  onProgress: OnProgress,
  warn: (warnings: readonly string[]) => void,
): Promise<AnyOptions> {
  const { key, near, then, without, set } = flags;
  const options: Record<string, unknown> = picked(flags, QUESTION_OPTIONS);
  let after = game;
  if (then !== undefined) {
    // A cache belongs to one model, and so stays with the first.
    after = surroundings.adopt(
      await loadGame(surroundings, then, { ...flags, cache: undefined }, onProgress, true),
      true,
    );
    // biome-ignore lint/suspicious/noThenProperty: it is the command's option, and a game cannot be called.
    options.then = after;
  }
  if (without) options.without = without.flatMap((text) => namesIn(text, ',', after.players));
  if (set) options.set = set.map((text) => newValueIn(text, after.players));
  const players = after === game ? game.players : [...new Set([...game.players, ...after.players])];
  if (key !== undefined)
    options.key = await loadAmounts(surroundings, key, game, flags, warn, { players, noun: 'key' });
  if (near !== undefined) {
    // A bare word that is no file was meant as a rule.
    const isFile = !isRule(near) && (/[./\\]|^-$/.test(near) || surroundings.exists(near));
    options.near = isFile
      ? await loadAmounts(surroundings, near, game, flags, warn, { players })
      : ruleNamed(near).name;
  }
  return options;
}

function isRule(text: string): boolean {
  return ruleNames().some((name) => name === text);
}
