// The report as one file. The page shows the same sections, and saves them through the same function.
import type { Presentation } from './format.ts';
import { html } from './markup.ts';
import { REPORT_STYLE } from './style.ts';

/** The sections, in the order in which they are shown. */
export const SLOTS = [
  'answer',
  'network',
  'why',
  'whatif',
  'sensitivity',
  'rules',
  'triangle',
  'worst',
  'proof',
  'players',
  'appendix',
] as const;
type Slot = (typeof SLOTS)[number];

/** The source of each section's markup: plain strings, since they come out of a worker. Empty if it does not apply. */
export type Sections = Partial<Record<Slot, string>>;

export function reportDocument({ name, title }: Presentation, sections: Sections): string {
  const head = html`<meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${title ?? `${name === undefined ? '' : `${name}: `}a fair split`}</title>`;
  const body = SLOTS.filter((slot) => sections[slot]).map(
    (slot) => `<section id="${slot}">${sections[slot]}</section>`,
  );
  return [
    '<!doctype html>',
    `<html lang="en"><head>${head.source}<style>${REPORT_STYLE}</style></head><body><main class="report">`,
    ...body,
    '<footer>Computed by nucleon-games, in exact arithmetic unless it says otherwise.</footer></main></body></html>',
  ].join('\n');
}
