// The rules of a report. Unlike `compare`, it waits for a slow one only if that is chosen.
import type { Game } from '../games/kinds.ts';
import type { Rivals, SideBySide } from '../questions/side-by-side.ts';
import { matchingsOf, pairedPlayers, reachesNucleolus } from '../rules/reach.ts';
import { onGraphs, RULES, type Rule } from '../rules/rules.ts';

/** The most players in pairs for whom the nucleolus of an empty core is a matter of seconds. */
const QUICK_WITHOUT_CORE = 200;
const TOO_SLOW = `with an empty core and more than ${QUICK_WITHOUT_CORE} players in pairs it can take minutes, so it is shown only when it is the chosen rule`;

/** The chosen rule comes first, and so has the same marker in every report. */
export function rivalsOf(sides: SideBySide, chosen: Rule): Rivals {
  const isSlow = onGraphs(chosen) !== 'nucleolus' && hasSlowNucleolus(sides.game);
  const excuse = (rule: Rule): string | undefined => (isSlow && onGraphs(rule) === 'nucleolus' ? TOO_SLOW : undefined);
  return sides.rivals(new Set([chosen, ...RULES]), excuse);
}

function hasSlowNucleolus(game: Game): boolean {
  if (game.kind !== 'matching' || pairedPlayers(game) <= QUICK_WITHOUT_CORE) return false;
  const matchings = matchingsOf(game);
  return !matchings.hasCore && reachesNucleolus(game, matchings);
}
