// HiGHS, the solver of linear and mixed-integer programs. It works in doubles, so it only ever proposes or vouches.

import type { Highs, HighsCallbackMap, Model, SparseMatrix } from 'highs';
import { InputError } from '../errors.ts';

export type { Highs, Model };

let loading: Promise<Highs> | undefined;
let settings = {};

/** For a page that carries the WebAssembly itself. */
export function supplyHighs(binaryOf: () => Uint8Array): void {
  // The loader documents `wasmBinary`, but reads only this hook.
  const instantiateWasm = (imports: WebAssembly.Imports, done: (instance: WebAssembly.Instance) => void): void =>
    done(new WebAssembly.Instance(new WebAssembly.Module(binaryOf() as BufferSource), imports));
  settings = { instantiateWasm };
}

/** This build aborts when it cannot get memory, and is of no use after that. */
function onAbort(): never {
  loading = undefined;
  throw new InputError('HiGHS has run out of memory. Make the model smaller: fewer periods, or fewer players.');
}

/** Its 3.5 MB of WebAssembly are loaded only for a game that needs them. */
export function loadHighs(): Promise<Highs> {
  // The package's types are those of its CommonJS build, in which the loader lies one level deeper.
  loading ??= import('highs').then((module) =>
    (module as unknown as typeof module.default).default({ ...settings, printErr() {}, onAbort } as object),
  );
  return loading;
}

/** No gap is left, and the tolerances are a hundred times finer than by default. */
export const STRICT_OPTIONS = {
  output_flag: false,
  mip_rel_gap: 0,
  mip_abs_gap: 0,
  mip_feasibility_tolerance: 1e-8,
  primal_feasibility_tolerance: 1e-9,
  dual_feasibility_tolerance: 1e-9,
  // This heuristic takes a fixed effort even on the smallest model, and thousands of small ones are solved.
  mip_heuristic_run_feasibility_jump: false,
  small_matrix_value: 1e-12,
};

/** An entry of a row or a column. */
export type Term = readonly [index: number, factor: number];

/** Some rows or columns, as HiGHS takes them. */
export function packed(lines: readonly (readonly Term[])[]): Pick<SparseMatrix, 'starts' | 'indices' | 'values'> {
  const starts = new Int32Array(lines.length + 1);
  for (const [k, { length }] of lines.entries()) starts[k + 1] = starts[k] + length;
  const terms = lines.flat();
  return {
    starts,
    indices: new Int32Array(terms.map(([index]) => index)),
    values: new Float64Array(terms.map(([, factor]) => factor)),
  };
}

export type Status = 'optimal' | 'infeasible' | 'unbounded' | 'infeasible or unbounded' | 'failed';

/** Of a minimum. */
export interface Watcher {
  /** The `objective_bound`, if one is set. */
  readonly cutoff?: number;
  /** Called often, with the distance between a MILP's two bounds once it has both. To stop the run, throw from it. */
  onStep(gap: number | undefined): void;
  /** Whether `onStep` is also called while an LP is solved, which takes a little time. */
  readonly inSimplex?: boolean;
  /** Called with each better solution of a MILP. */
  improved?(columns: Float64Array): void;
}

export function run({ constants, errors }: Highs, model: Model, watcher: Watcher): Status {
  const { callbackType, modelStatus } = constants;
  // An exception must not unwind the solver's stack, so it waits until the solver has stopped.
  const thrown: unknown[] = [];
  const onStep = (gap: number | undefined, interrupt: () => void): undefined => {
    try {
      if (thrown.length === 0) watcher.onStep(gap);
    } catch (error) {
      thrown.push(error);
    }
    if (thrown.length > 0) interrupt();
  };
  const callbacks: HighsCallbackMap = {
    ...(watcher.inSimplex && { [callbackType.simplexInterrupt]: ({ interrupt }) => onStep(undefined, interrupt) }),
    [callbackType.mipInterrupt]({ data, interrupt }): undefined {
      const gap = Math.min(Number(data.mip_primal_bound), watcher.cutoff ?? Infinity) - Number(data.mip_dual_bound);
      onStep(gap >= 0 && gap < Infinity ? gap : undefined, interrupt);
    },
    [callbackType.mipImprovingSolution]({ data }): undefined {
      if (data.mip_solution) watcher.improved?.(data.mip_solution);
    },
  };
  watcher.onStep(undefined);
  const statuses: Record<number, Status> = {
    [modelStatus.optimal]: 'optimal',
    [modelStatus.infeasible]: 'infeasible',
    [modelStatus.unbounded]: 'unbounded',
    [modelStatus.unboundedOrInfeasible]: 'infeasible or unbounded',
  };
  let status: Status = 'failed';
  try {
    status = statuses[model.run(callbacks).modelStatus] ?? status;
  } catch (error) {
    if (!(error instanceof errors.HighsError)) throw error;
  }
  if (thrown.length > 0) throw thrown[0];
  return status;
}
