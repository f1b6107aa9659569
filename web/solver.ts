// The page's side of a worker. The solvers are synchronous, so the only way to stop one is to end its worker.
import type { Progress } from '../src/progress.ts';
import type { Question, Reply, Request, Task, Tasks } from './tasks.ts';

/** The bundle of worker.ts, put here by the build. */
declare const WORKER_SOURCE: string;

const WORKER_URL = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** Rejects the tasks of a worker that was ended. */
export class Stopped extends Error {}

/** What a task has to say to the user when it fails. */
class Failure extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

interface Waiting {
  resolve(result: never): void;
  reject(error: Error): void;
}

export class Solver {
  private worker: Worker | undefined;
  /** The worker answers in the order in which it was asked. */
  private readonly waiting: Waiting[] = [];

  constructor(private readonly onProgress: (progress: Progress) => void) {}

  run<Name extends Task>(task: Name, question: Question): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    this.worker ??= this.start();
    this.worker.postMessage({ task, question } satisfies Request);
    return new Promise((resolve, reject) => this.waiting.push({ resolve, reject }));
  }

  /** An idle worker is kept, with the game that it has read. */
  stop(reason: Error = new Stopped('Cancelled.')): void {
    if (this.waiting.length === 0) return;
    this.worker?.terminate();
    this.worker = undefined;
    for (const { reject } of this.waiting.splice(0)) reject(reason);
  }

  private start(): Worker {
    const worker = new Worker(WORKER_URL);
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ('progress' in data) this.onProgress(data.progress);
      else if ('failure' in data) this.waiting.shift()?.reject(new Failure(data.failure, data.line));
      else this.waiting.shift()?.resolve(data.result as never);
    };
    worker.onerror = () => this.stop(new Failure('The solver stopped. The game may be too large for this browser.'));
    return worker;
  }
}
