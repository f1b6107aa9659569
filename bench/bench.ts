// What the sections of the benchmark share.

export interface Bench {
  /** Does some work, and measures U just before and after it: a shared machine changes speed within a run. */
  withUnit<Result extends object>(work: () => Result): Result & { unit: number };
  readonly lemonProgram: string;
  /** A folder for generated files. */
  readonly scratch: string;
  /** The folder of the published files. */
  readonly data: string;
  /** Whether the command line picks this input. */
  wants(input: { readonly name: string; readonly large?: boolean }): boolean;
}

/** Gives the function that prints a row of a Markdown table. The headings come with the first row. */
export function markdownTable(headings: readonly string[]): (cells: readonly string[]) => void {
  let opening = [headings, headings.map((_, column) => (column === 0 ? '---' : '---:'))];
  return (cells) => {
    if (opening.length > 0) console.log();
    for (const row of [...opening, cells]) console.log(`| ${row.join(' | ')} |`);
    opening = [];
  };
}

/** A target's cell. A missed target fails the run. */
export function verdict(target: string, isMet: boolean): string {
  if (!isMet) process.exitCode = 1;
  return isMet ? target : `${target} MISSED`;
}
