import type { Progress } from '../progress.ts';

const LABELS: Record<string, string> = {
  matching: 'finding the best matching',
  table: 'finding the value of every coalition',
  'least core': 'finding the least core',
  neighbours: 'valuing the coalitions that matter',
  bounds: 'ruling out the other coalitions',
  values: 'valuing coalitions',
  shapley: 'adding up marginal contributions',
  levels: 'raising the levels',
  stable: 'moving to a stable split',
  cover: 'finding the best fractional packing',
  partitions: 'finding the groups that do best',
  sensitivity: 'raising and lowering each value',
  checking: 'checking the answer',
};
const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = '\r\x1b[K';

/** One line of progress on a terminal, and nothing anywhere else. The cursor stays visible, so Ctrl-C needs no repair. */
export class ProgressLine {
  private readonly enabled = process.stderr.isTTY && process.env.TERM !== 'dumb';
  /** A quick run never gets to draw. (`performance` would be the better clock, but takes some milliseconds to load.) */
  private nextDraw = Date.now() + REDRAW_MILLISECONDS;
  private drawn = false;

  show({ phase, done, total, note }: Progress): void {
    if (!this.enabled || Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MILLISECONDS;
    this.drawn = true;
    const percent = total > 1 ? ` ${Math.floor((100 * done) / total)}%` : '';
    const line = `${LABELS[phase] ?? phase}...${percent}${note ? ` (${note})` : ''}`;
    // A line that wraps could not be erased.
    process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }

  clear(): void {
    if (this.drawn) process.stderr.write(ERASE_LINE);
    this.drawn = false;
  }
}
