// Calls to the core on behalf of one figure: long ones in a worker, and none repeated without need.
import { carryOut, type FunctionName, type Functions, type Job, moduleOf, type Reply } from "./jobs.js";
import { load, loadReaders } from "./rust.js";

declare const WORKER_SOURCE: string;

/** The work was cancelled, or newer work took its place. */
export class Cancelled extends Error {}

let workerUrl: string | undefined;

export class Work {
  private worker?: Worker;
  /** The modules that the worker has been given. */
  private readonly sent = new Set<Uint8Array>();
  private abandon?: () => void;
  private readonly memos = new Map<string, { inputs: unknown[]; value: Promise<unknown> }>();

  /** Calls the core: in the worker if the job is `long`, else at once. A long job cancels the one before it. */
  async run<Name extends FunctionName>(
    long: boolean,
    name: Name,
    ...args: Parameters<Functions[Name]>
  ): Promise<ReturnType<Functions[Name]>> {
    const job = { name, args };
    const module = await (moduleOf(job) === "core" ? load() : loadReaders());
    const reply = long ? await this.inWorker(job, module) : undefined;
    if (reply?.error !== undefined) throw new Error(reply.error);
    return (reply ? reply.result : carryOut(job)) as ReturnType<Functions[Name]>;
  }

  /** Gives nothing where a worker is forbidden or cannot start, so that the job runs on the page instead. */
  private inWorker(job: Job, module: Uint8Array): Promise<Reply | undefined> {
    this.cancel();
    return new Promise((resolve, reject) => {
      const settle = (reply?: Reply): void => {
        this.abandon = undefined;
        if (!reply) this.endWorker();
        resolve(reply);
      };
      try {
        if (!this.worker) {
          workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
          this.worker = new Worker(workerUrl);
          this.sent.clear();
        }
        this.abandon = () => reject(new Cancelled());
        this.worker.onmessage = ({ data }: MessageEvent<Reply>) => settle(data);
        // A job's errors come as replies, so this is a failure to start: a tab can run out of room for instances.
        this.worker.onerror = (event) => {
          event.preventDefault();
          // An ended worker's errors still arrive, and must not end the one after it.
          if (event.target === this.worker) settle();
        };
        this.worker.postMessage(this.sent.has(module) ? job : { ...job, module });
        this.sent.add(module);
      } catch {
        settle();
      }
    });
  }

  /** What `make` gave the last time, if the `inputs` for this `slot` are the same. Failures are not kept. */
  memo<T>(slot: string, inputs: unknown[], make: () => Promise<T>): Promise<T> {
    const kept = this.memos.get(slot);
    if (kept && inputs.every((input, at) => Object.is(input, kept.inputs[at]))) return kept.value as Promise<T>;
    const value = make();
    this.memos.set(slot, { inputs, value });
    value.catch(() => this.memos.get(slot)?.value === value && this.memos.delete(slot));
    return value;
  }

  /** Stops the long job, if one is running. */
  cancel(): void {
    if (!this.abandon) return;
    this.abandon();
    this.endWorker();
  }

  /** Gives back the worker and all kept results. */
  release(): void {
    this.cancel();
    this.endWorker();
    this.memos.clear();
  }

  private endWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.abandon = undefined;
  }
}
