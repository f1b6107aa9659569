// The style sheet of the report, on which the page's builds. It is text, so that no bundler needs to know about CSS.
// The rules' colours are from Okabe and Ito's palette, and never the only thing that tells two rules apart.
export const REPORT_STYLE = `
:root {
  color-scheme: light dark;
  --paper: #fff; --panel: #f4f6f8; --ink: #18212b; --quiet: #56616d; --faint: #dde2e7; --line: #8b96a2;
  --accent: #0a67a8; --tint: #cfe5f5; --alert: #a8360b;
  --rule-0: #0a67a8; --rule-1: #d55e00; --rule-2: #00875f; --rule-3: #b8568d;
  --rule-4: #a87400; --rule-5: #3195cc; --rule-6: #333c46;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --paper: #14191f; --panel: #1e252d; --ink: #e8ecf0; --quiet: #a5b0bc; --faint: #323c47; --line: #6f7c8a;
    --accent: #62b3ee; --tint: #1f405b; --alert: #ffa17a;
    --rule-0: #62b3ee; --rule-1: #ff9248; --rule-2: #3fcb9f; --rule-3: #e898c4;
    --rule-4: #ecd75a; --rule-5: #b6a3ff; --rule-6: #dfe5eb;
  }
}
* { box-sizing: border-box; }
body {
  margin: 0; background: var(--paper); color: var(--ink);
  font: 16px/1.5 "Helvetica Neue", Arial, "Liberation Sans", sans-serif;
}
:focus-visible { outline: 2px solid var(--accent); outline-offset: 2px; }

.report { container-type: inline-size; max-width: 800px; margin: 0 auto; overflow-wrap: break-word; }
body > .report { width: calc(100% - 32px); padding: 40px 0; }
h1 { margin: 0; font-size: 1.75rem; line-height: 1.2; }
h2 { margin: 2.2rem 0 0.6rem; font-size: 1.2rem; line-height: 1.3; }
h3 { margin: 0.9rem 0 0; font-size: 1rem; }
p { margin: 0.5rem 0; }
.subtitle { margin: 0.4rem 0 0; font-size: 1.2rem; }
.reason p { margin: 0.1rem 0 0; font-size: 0.9375rem; }
.note, figcaption, footer { color: var(--quiet); font-size: 0.875rem; }
footer { margin-top: 2.5rem; padding-top: 0.6rem; border-top: 1px solid var(--faint); }
.findings { margin: 1rem 0; padding: 0.5rem 1rem; border-left: 4px solid var(--accent); background: var(--panel); }
.findings p:first-child { font-size: 1.125rem; font-weight: bold; }
summary h2 { display: inline; color: var(--ink); }
#players summary { margin-top: 2.2rem; }
.item { margin: 0 0 0 1.5rem; }
summary { margin: 0.5rem 0; color: var(--accent); cursor: pointer; }

.scrolls { overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 0.9375rem; font-variant-numeric: tabular-nums; }
table:not(:has(:nth-child(3):is(th, td))) { max-width: 24rem; }
th, td { padding: 0.3rem 0.5rem; border-bottom: 1px solid var(--faint); text-align: left; font-weight: normal; }
tr > :first-child { padding-left: 0; }
tr > :last-child { padding-right: 0; }
thead th { border-color: var(--line); color: var(--quiet); font-size: 0.875rem; vertical-align: bottom; }
tbody th, td.words { max-width: 20em; }
tfoot tr > * { border-top: 1px solid var(--line); border-bottom: 0; font-weight: bold; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.halves { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(100%, 17rem), 1fr)); gap: 0 2rem; }
.halves table { font-size: 0.8125rem; }
.halves thead th { white-space: nowrap; }
.halves :is(th, td) { padding-block: 0.12rem; }

figure { margin: 1rem 0 1.5rem; }
.picture { display: block; max-width: 100%; height: auto; margin: 0 auto; }
.picture.narrow, .sideways { display: none; }
@container (max-width: 560px) {
  .picture.wide { display: none; }
  .picture.narrow, .sideways { display: block; }
  table { font-size: 0.875rem; }
  th, td { padding-inline: 0.3rem; }
  .broad, .broad :is(tbody, tfoot, tr, th) { display: block; max-width: none; }
  .broad thead { display: none; }
  .broad tr { padding: 0.35rem 0; border-top: 1px solid var(--faint); }
  .broad tr > :is(th, td) { padding: 0; border: 0; }
  .broad th { font-weight: bold; }
  .broad td { display: flex; max-width: none; justify-content: space-between; gap: 1rem; overflow-wrap: anywhere; }
  .broad td:empty { display: none; }
  .broad td::before { content: attr(data-heading); color: var(--quiet); text-align: left; white-space: normal; }
}
.panels { display: flex; flex-wrap: wrap; align-items: start; gap: 8px 0; }
.panels.level { align-items: center; }
.amounts { margin-bottom: 1.5rem; }
.corners table { max-width: 34rem; }
.key { display: flex; flex-wrap: wrap; gap: 0.15rem 1.1rem; margin: 0.7rem 0 0.3rem; padding: 0; font-size: 0.875rem; }
.key li, .keyed { display: flex; gap: 0.3rem; }
.icon { flex: none; margin-top: 2px; }

svg path { fill: none; }
svg text {
  fill: var(--ink); stroke: var(--paper); stroke-width: 3px; stroke-linejoin: round; paint-order: stroke;
  unicode-bidi: isolate;
}
svg .middle { text-anchor: middle; }
svg .end { text-anchor: end; }
svg .quiet { fill: var(--quiet); }
.grid { stroke: var(--faint); }
.axis { stroke: var(--line); }
${[0, 1, 2, 3, 4, 5, 6].map((mark) => `.rule-${mark} { color: var(--rule-${mark}); }`).join('\n')}
svg .marker { fill: currentColor; stroke: var(--paper); stroke-width: 2px; paint-order: stroke; }
svg .marker.hollow { fill: var(--paper); stroke: currentColor; stroke-width: 1.6px; paint-order: normal; }
.bar { stroke: currentColor; stroke-width: 4px; opacity: 0.55; }
.swing { stroke: currentColor; stroke-width: 11px; }
.swing.hatched { stroke-dasharray: 5 1; }
.curve { stroke: currentColor; stroke-width: 2px; stroke-linejoin: round; }

.possible { stroke: var(--line); stroke-width: 1.2px; }
.matched { stroke: var(--ink); stroke-width: 4px; }
.dot { fill: var(--accent); stroke: var(--paper); }
.dot.alone { fill: var(--paper); stroke: var(--rule-1); stroke-width: 2px; }
.plate { fill: var(--paper); }
.plate.strong, .ring { stroke: var(--ink); }
.plate + text { stroke: none; }
.ring { fill: none; stroke-width: 1.5px; }
.many .possible { stroke-width: 0.8px; opacity: 0.6; }
.many .matched { stroke-width: 3px; }
.crowd .possible { stroke-width: 0.5px; opacity: 0.8; }
.crowd .matched { stroke-width: 1.5px; }
.crowd .dot { stroke-width: 0.5px; }
.crowd .dot.alone { stroke-width: 1px; }

svg .frame { fill: var(--panel); stroke: var(--line); }
svg .core { fill: var(--tint); stroke: var(--accent); stroke-width: 1.5px; stroke-linejoin: round; }
.rim { stroke: var(--accent); stroke-width: 24px; stroke-linecap: round; stroke-linejoin: round; }
.rim.inner { stroke: var(--tint); stroke-width: 21px; }
.corner text:first-child { font-weight: bold; }
.limit { stroke: var(--quiet); stroke-width: 1.2px; }
.leader { stroke: var(--ink); }
.true-place { fill: var(--ink); }
.hatching { stroke: var(--line); }
.detail { stroke: var(--ink); stroke-dasharray: 3 3; stroke-width: 1.5px; }
svg .backdrop { fill: var(--panel); }
svg .shade { fill: var(--accent); }
svg .behind { stroke-dasharray: 4 4; stroke-width: 1px; }

.place { fill: var(--paper); stroke: var(--ink); stroke-width: 2px; }
.place.depot { fill: var(--ink); }
svg .arrow { fill: currentColor; }

@page { margin: 18mm 16mm; }
@media print {
  html { font-size: 14px; print-color-adjust: exact; }
  body { font-size: 1rem; }
  body > .report { width: auto; padding: 0; }
  h2, h2 + p { break-after: avoid; }
  figure, tr, .findings, .whole, .reason, .halves { break-inside: avoid; }
  tfoot { display: table-row-group; }
  .scrolls { overflow: visible; }
  details:not([open]) { display: none; }
}
`;
