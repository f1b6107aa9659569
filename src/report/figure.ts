// What all pictures share: the frame with its key and caption, text, and the rules' markers.
import { FONT_SIZE, LINE_HEIGHT } from './labels.ts';
import { type Content, html, type Markup } from './markup.ts';
import type { Box, Point } from './plane.ts';

/** A picture is drawn at both widths, and the style sheet shows one: scaled down, its text would be unreadable. */
export const WIDTHS = { wide: 800, narrow: 340 };

export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly content: Content;
  /** Its upper left corner, if that is not (0, 0). */
  readonly origin?: Point;
}

export interface KeyEntry {
  /** Drawn around (0, 0), at most 28 wide and 16 high. */
  readonly sample: Content;
  readonly meaning: Content;
}

function svg({ width, height, content, origin = { x: 0, y: 0 } }: Picture, title: string, use = ''): Markup {
  return html`<svg class="picture ${use}" role="img" aria-label="${title}" width="${width}" height="${height}"
    viewBox="${origin.x} ${origin.y} ${width} ${height}" font-size="${FONT_SIZE}">${content}</svg>`;
}

/** A picture that shares its row with another is narrower than `WIDTHS.wide`. */
export function atBothWidths(draw: (width: number) => Picture, title: string, wide = WIDTHS.wide): Content {
  return [svg(draw(wide), title, 'wide'), svg(draw(WIDTHS.narrow), title, 'narrow')];
}

/** A picture that is only as large as the boxes in it need. */
export function cropped(content: Content, boxes: readonly Box[]): Picture {
  const extent = (centre: 'x' | 'y', length: 'width' | 'height'): number[] => {
    const edges = boxes.flatMap((box) => [box[centre] - box[length] / 2, box[centre] + box[length] / 2]);
    return [Math.min(...edges) - 5, Math.max(...edges) + 5];
  };
  const [[left, right], [top, bottom]] = [extent('x', 'width'), extent('y', 'height')];
  return { width: right - left, height: bottom - top, origin: { x: left, y: top }, content };
}

/** A picture that is too full to be drawn for a phone shrinks only a little there, and then scrolls. */
export function forAnyScreen(draw: (width: number) => Picture, title: string, fitsPhone: boolean): Content {
  if (fitsPhone) return atBothWidths(draw, title);
  const picture = draw(WIDTHS.wide);
  const shrinking = html`<div style="min-width: ${0.8 * picture.width}px">${svg(picture, title)}</div>`;
  return html`${scrolling(shrinking, title)}<p class="note sideways">Scroll the picture sideways to see all of it.</p>`;
}

/** For what may be wider than a phone. It takes the focus, so that the arrow keys can scroll it. */
export function scrolling(content: Content, name: string): Markup {
  return html`<div class="scrolls" tabindex="0" role="group" aria-label="${name}">${content}</div>`;
}

export function figure(pictures: Content, key: readonly KeyEntry[], caption: Content): Markup {
  const entries = key.map(({ sample, meaning }) => html`<li>${icon(sample)}<span>${meaning}</span></li>`);
  return html`<figure>${pictures}<ul class="key">${entries}</ul><figcaption>${caption}</figcaption></figure>`;
}

export function icon(sample: Content): Markup {
  return html`<svg class="icon" aria-hidden="true" width="28" height="18" viewBox="-14 -9 28 18">${sample}</svg>`;
}

export function polyline(points: readonly Point[], kind: string, closed = false): Markup {
  const steps = points.map(({ x, y }, i) => html`${i === 0 ? 'M' : 'L'}${x} ${y}`);
  return html`<path class="${kind}" d="${steps}${closed && 'z'}"/>`;
}

export function line(a: Point, b: Point, kind: string): Markup {
  return polyline([a, b], kind);
}

export function sampleLine(kind: string): Markup {
  return line({ x: -13, y: 0 }, { x: 13, y: 0 }, kind);
}

/** One line of text, centred on the height of the point. */
export function text({ x, y }: Point, words: string, kind = ''): Markup {
  return html`<text class="${kind}" x="${x}" y="${y + 0.35 * FONT_SIZE}">${words}</text>`;
}

/** Centred lines that fill a box: `named` of them for a name, and quieter ones below. */
export function label({ x, y }: Box, lines: readonly string[], named = 1): Content {
  const top = y - ((lines.length - 1) * LINE_HEIGHT) / 2;
  return lines.map((words, i) => text({ x, y: top + i * LINE_HEIGHT }, words, i < named ? 'middle' : 'middle quiet'));
}

/** A disc, a square, a triangle, a diamond, a triangle on its tip, a plus, a star, a cross, an hourglass and a bar. */
const SHAPES = [
  'M-5.5 0a5.5 5.5 0 1 0 11 0a5.5 5.5 0 1 0-11 0',
  'M-4.7-4.7h9.4v9.4h-9.4z',
  'M0-6.6 6.3 4.6H-6.3z',
  'M0-6.8 6 0 0 6.8-6 0z',
  'M0 6.6 6.3-4.6H-6.3z',
  'M-2-6h4v4h4v4h-4v4h-4v-4h-4v-4h4z',
  'M0-7.4 2.1-2.8 7-2.3 3.3 1.1 4.3 6 0 3.5-4.3 6-3.3 1.1-7-2.3-2.1-2.8z',
  'M-3-5.8 0-2.8 3-5.8 5.8-3 2.8 0 5.8 3 3 5.8 0 2.8-3 5.8-5.8 3-2.8 0-5.8-3z',
  'M-5.5-5.5h11L1.2 0l4.3 5.5h-11L-1.2 0z',
  'M-7-2.8h14v5.6h-14z',
];

/** As many as the style sheet has. */
const COLOURS = 7;

/** The class that gives a marker's colour. */
export function colourOf(mark: number): string {
  return `rule-${mark % COLOURS}`;
}

/** The shapes are filled the first time round and hollow the second, so that markers differ without their colours too. */
export function marker(mark: number, { x, y }: Point = { x: 0, y: 0 }): Markup {
  const isHollow = Math.floor(mark / SHAPES.length) % 2 === 1;
  const shape = SHAPES[mark % SHAPES.length];
  return html`<path class="marker ${colourOf(mark)}${isHollow && ' hollow'}" transform="translate(${x} ${y})" d="${shape}"/>`;
}
