import { compare, times } from '../../exact/fraction.ts';
import { FLAT, type Line } from '../../exact/line.ts';
import { compareMoments, type Moment, momentOf } from '../schedule.ts';
import { type CheapestMatchings, firstMeeting, type Tangents } from './tangents.ts';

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
  /** Whether `until` is known to be the last moment at which they do. */
  private isLast = false;

  constructor(private readonly matchings: CheapestMatchings) {}

  holdsAt(now: Moment): boolean {
    if (!this.lines) return false;
    return !this.from || (compareMoments(this.from, now) <= 0 && compareMoments(now, this.until as Moment) <= 0);
  }

  /** Makes the lines hold at a moment that `holdsAt` denies. */
  moveTo(now: Moment): void {
    const mayLast = this.lines && !this.isLast && compareMoments(now, this.until as Moment) > 0;
    if (mayLast && this.extend(now)) return;
    this.lines = this.linesAt(now);
    this.startAt(now);
  }

  /**
   * Finds how long the lines hold, and says whether that is until now. Lines that are found again later hold all the way
   * there. So this looks twice as far ahead, and goes back from there by Newton's method.
   */
  private extend(now: Moment): boolean {
    const lines = this.lines as ClusterLines;
    for (let ahead = times(now.time, 2n); compare(ahead, now.time) >= 0; ) {
      const later = this.linesAt(momentOf(ahead));
      const chords = lines.withoutChords.map((line, i) => [line, later.withoutChords[i]]);
      const meeting = firstMeeting(lines, later, chords);
      if (!meeting || compare(meeting, ahead) === 0) {
        this.until = momentOf(ahead);
        this.isLast = meeting !== undefined;
        return true;
      }
      ahead = meeting;
    }
    return false;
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
    this.isLast = false;
  }

  private linesAt({ time }: Moment): ClusterLines {
    const { matchings, edges, chords } = this;
    const { cheapest, vertices, losses, holdForEver } = matchings.tangents(edges, time);
    const withoutChords = chords.length > 0 ? matchings.without(edges, chords, time) : [];
    return { cheapest, vertices, losses, holdForEver, withoutChords };
  }
}
