import { add, over, times } from '../../exact/fraction.ts';
import { FLAT, type Line } from '../../exact/line.ts';
import { compareMoments, type Moment, momentOf } from '../schedule.ts';
import { type CheapestMatchings, sameTangents, type Tangents } from './tangents.ts';

export interface ClusterLines extends Tangents {
  /** For each of the cluster's chords, in order: the cheapest matching without its two ends. */
  readonly withoutChords: readonly Line[];
}

/** A connected set of fixed edges, with its cheapest matchings as lines, and the stretch of t on which they hold. */
export class Cluster {
  readonly edges: number[] = [];
  /** The *chords*, unfixed edges with both ends in the cluster, whose exact line has been asked for. */
  chords: number[] = [];
  /** The line that it has added to the sum over all clusters. Undefined once it is part of another. */
  part: Line | undefined = FLAT;
  /** Undefined until the first `moveTo`, and again after an edge is added. */
  lines: ClusterLines | undefined;
  /** The lines hold from `from` to `until`. Both are undefined when they hold for ever. */
  private from: Moment | undefined;
  until: Moment | undefined;
  /** A later moment at which they are known not to hold. */
  private broken: Moment | undefined;

  constructor(private readonly matchings: CheapestMatchings) {}

  holdsAt(now: Moment): boolean {
    if (!this.lines) return false;
    return !this.from || (compareMoments(this.from, now) <= 0 && compareMoments(now, this.until as Moment) <= 0);
  }

  /**
   * Makes the lines hold at a moment that `holdsAt` denies. Lines that are found again later hold all the way there, so
   * this first looks ahead: twice as far each time, and once that has failed, half way to the failure.
   */
  moveTo(now: Moment): void {
    if (this.lines && compareMoments(now, this.until as Moment) > 0) {
      const broken = this.broken && compareMoments(now, this.broken) < 0 ? this.broken : undefined;
      const ahead = momentOf(broken ? over(add(now.time, broken.time), 2n) : times(now.time, 2n));
      if (sameLines(this.lines, this.linesAt(ahead))) {
        this.until = ahead;
        return;
      }
      this.broken = ahead;
    }
    this.lines = this.linesAt(now);
    this.startAt(now);
  }

  /** Adds chords at a moment at which the lines hold. */
  addChords(chords: readonly number[], now: Moment): void {
    const lines = this.lines as ClusterLines;
    this.chords = this.chords.concat(chords);
    this.lines = {
      ...lines,
      withoutChords: lines.withoutChords.concat(this.matchings.without(this.edges, chords, now.time)),
    };
    this.startAt(now);
  }

  private startAt(now: Moment): void {
    this.from = this.lines?.holdForEver ? undefined : now;
    this.until = this.from;
  }

  private linesAt({ time }: Moment): ClusterLines {
    const { matchings, edges, chords } = this;
    const { cheapest, vertices, losses, holdForEver } = matchings.tangents(edges, time);
    const withoutChords = chords.length > 0 ? matchings.without(edges, chords, time) : [];
    return { cheapest, vertices, losses, holdForEver, withoutChords };
  }
}

function sameLines(a: ClusterLines, b: ClusterLines): boolean {
  return sameTangents(a, b) && a.withoutChords.every(({ fall }, i) => fall === b.withoutChords[i].fall);
}
