// What the nodes of all owners do together. A split says what each owner is due, and the plan who is served.
import type { Details } from '../base/abilities.ts';
import type { BaseGame } from '../base/game.ts';
import { counted, grouped, listed } from '../text.ts';

/** A sentence lists no more pairs or groups. */
const MOST_LISTED = 20;

/** For the nodes of a graph or of a list of groups. `holdings` has each owner's nodes, by the owner's name. */
export function planDetails(nodes: BaseGame, holdings: ReadonlyMap<string, readonly number[]>): Details {
  const { pairs, groups = [] } = nodes.details().fields ?? {};
  const plan = pairs ?? groups;
  if (plan.length === 0) return { fields: { plan } };
  const ownerOf = new Map([...holdings].flatMap(([owner, held]) => nodes.namesOf(held).map((node) => [node, owner])));
  const served = new Set(plan.flat());
  const shares = Array.from(holdings, ([owner, held]) => {
    const { length } = nodes.namesOf(held).filter((node) => served.has(node));
    return `${grouped(length)} of the ${grouped(held.length)} of ${owner}`;
  });
  const items = plan.slice(0, MOST_LISTED).map((names) => names.map((node) => `${node} (${ownerOf.get(node)})`));
  const more = plan.length - items.length;
  return {
    sentences: [
      `The best plan for all together forms ${counted(plan.length, pairs ? 'pair' : 'group')}:`,
      ...items.map((names) => `  ${names.join(' + ')}`),
      ...(more > 0 ? [`  and ${grouped(more)} more, which the JSON and the workbook list`] : []),
      `Of the nodes, it serves ${listed(shares, 'and')}. Another plan may be just as good.`,
    ],
    fields: { plan },
  };
}
