// Measuring text without a browser, and finding room for it in a picture.
import { printable } from '../text.ts';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** A rectangle around its centre. */
export type Box = Point & Size;

/** The size of all text in pictures, in pixels. */
export const FONT_SIZE = 12.5;
export const LINE_HEIGHT = 15;

/** Widths in ems, a little over Arial's. Whatever is not listed is taken to be as wide as an emoji. */
const WIDTHS: readonly (readonly [RegExp, number])[] = [
  [/\p{Mark}/u, 0],
  [/[ ijlftI.,:;'!|/]/, 0.3],
  [/[r()-]/, 0.36],
  [/[mwMW%@…]/, 1],
  [/[!-@a-z−≤≥]/, 0.58],
  [/[\p{Script=Latin}\p{Script=Greek}\p{Script=Cyrillic}\p{Script=Arabic}\p{Script=Hebrew}[-~]/u, 0.75],
];

export function textWidth(text: string): number {
  let ems = 0;
  for (const character of text) ems += WIDTHS.find(([pattern]) => pattern.test(character))?.[1] ?? 1.25;
  return ems * FONT_SIZE;
}

export function sizeOfLines(lines: readonly string[]): Size {
  return { width: Math.max(...lines.map(textWidth)) + 4, height: lines.length * LINE_HEIGHT };
}

/** Cuts the middle out of a long name, since names that begin alike tend to differ at the end. */
export function fitted(name: string, width: number): string {
  const characters = [...printable(name)];
  let text = characters.join('');
  for (let kept = Math.min(characters.length - 1, 60); kept > 1 && textWidth(text) > width; kept--) {
    const tail = Math.ceil(kept / 3);
    text = [...characters.slice(0, kept - tail), '…', ...characters.slice(-tail)].join('');
  }
  return text;
}

/** The smallest box around some points. */
export function boxOf(points: readonly Point[]): Box {
  const [[left, right], [top, bottom]] = (['x', 'y'] as const).map((axis) =>
    [Math.min, Math.max].map((extreme) => extreme(...points.map((point) => point[axis]))),
  );
  return { x: (left + right) / 2, y: (top + bottom) / 2, width: right - left, height: bottom - top };
}

export function overlap(a: Box, b: Box): boolean {
  return 2 * Math.abs(a.x - b.x) < a.width + b.width && 2 * Math.abs(a.y - b.y) < a.height + b.height;
}

export function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) };
}

export function distance(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

/** Of at least one point. */
export function meanOf(points: readonly Point[]): Point {
  return points.reduce((mean, point, i) => between(mean, point, 1 / (i + 1)));
}

/** The corners of a convex polygon, in their order around it. */
export function outlineOf(points: readonly Point[]): Point[] {
  const centre = meanOf(points);
  const angle = ({ x, y }: Point): number => Math.atan2(y - centre.y, x - centre.x);
  return points.toSorted((a, b) => angle(a) - angle(b));
}

/** Whether the line from a to b runs through the box. */
export function crosses(a: Point, b: Point, box: Box): boolean {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const reach = (Math.abs(dy) * box.width + Math.abs(dx) * box.height) / 2;
  const bounds = { ...between(a, b, 0.5), width: Math.abs(dx), height: Math.abs(dy) };
  return overlap(bounds, box) && Math.abs(dy * (box.x - a.x) - dx * (box.y - a.y)) < reach;
}

/** Above, below, to the sides, then above and below off centre, and last at the corners. */
const DIRECTIONS = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  ...[0.6, -0.6, 1, -1].flatMap((dx) => [
    [dx, -1],
    [dx, 1],
  ]),
];

/** The places for a label that touch a circle from outside. */
export function placesAround({ x, y }: Point, radius: number, { width, height }: Size): Box[] {
  return DIRECTIONS.map(([dx, dy]) => {
    const gap = radius / Math.hypot(Math.trunc(dx), dy);
    return { x: x + Math.trunc(dx) * gap + (dx * width) / 2, y: y + dy * (gap + height / 2), width, height };
  });
}

/** The room in a picture. Labels are given theirs one at a time, so the most important should ask first. */
export class Room {
  readonly taken: Box[] = [];

  constructor(private readonly size: Size) {}

  /** Takes the cheapest free place, or the first among equally cheap ones. Undefined if none is free. */
  take(places: readonly Box[], cost: (place: Box) => number): Box | undefined {
    const free = places.filter((place) => this.holds(place) && !this.taken.some((box) => overlap(box, place)));
    const costs = free.map(cost);
    const best = free[costs.indexOf(Math.min(...costs))];
    if (best) this.taken.push(best);
    return best;
  }

  private holds({ x, y, width, height }: Box): boolean {
    const within = (centre: number, length: number, room: number): boolean =>
      Math.abs(2 * centre - room) <= room - length;
    return within(x, width, this.size.width) && within(y, height, this.size.height);
  }
}
