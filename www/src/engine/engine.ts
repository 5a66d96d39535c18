// The page's side of a worker: a queue of calls that outlives crashes and cancels.

import { loadModule } from "./module";
import type { Calls, Request, Response } from "./worker";

declare const WASM_FILE: string;
declare const WORKER_FILE: string;

/** Compiled once, so that a fresh worker starts in a few milliseconds. */
const compiled = loadModule(new URL(WASM_FILE, import.meta.url).href);

export class Cancelled extends Error {}

export class OutOfTime extends Error {}

/** The time that a search has, unless the user asks for more. */
export const FIRST_SECONDS = 5;

/** A search stops by itself, and its proof is then checked. Whatever else is still at work after this is ended. */
export function patienceFor(seconds: number): number {
  return (seconds + 3) * 1000;
}

export class Engine {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private abandon: ((reason: Error) => void) | undefined;

  /** `patience` is how many milliseconds a call may take before the worker counts as hung. */
  constructor(
    private readonly patience: number,
    private readonly onProgress?: (progress: string) => void,
  ) {}

  call<Name extends keyof Calls>(name: Name, ...inputs: Parameters<Calls[Name]>): Promise<ReturnType<Calls[Name]>> {
    return this.callWithin(this.patience, name, ...inputs);
  }

  /** The same with a patience of its own. */
  callWithin<Name extends keyof Calls>(
    patience: number,
    name: Name,
    ...inputs: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    const result = this.queue.then(() => this.send({ name, inputs }, patience));
    this.queue = result.catch(() => undefined);
    return result as Promise<ReturnType<Calls[Name]>>;
  }

  /** Ends the call under way, if there is one. */
  cancel(): void {
    if (this.abandon) this.discard();
  }

  /** Ends the worker and frees its memory. The next call starts a fresh one. */
  discard(reason: Error = new Cancelled()): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.abandon?.(reason);
  }

  private async send(request: Request, patience: number): Promise<unknown> {
    const module = await compiled;
    if (!this.worker) {
      this.worker = new Worker(new URL(WORKER_FILE, import.meta.url), { type: "module" });
      this.worker.postMessage({ module });
    }
    const worker = this.worker;
    const fail = (cause: string): void => this.discard(new Error(`The engine stopped (${cause}). Your text is safe.`));
    const timer = setTimeout(() => this.discard(new OutOfTime("The time ran out. Your text is safe.")), patience);
    try {
      return await new Promise((resolve, reject) => {
        this.abandon = reject;
        worker.onerror = () => fail("its worker failed");
        worker.onmessage = ({ data }: MessageEvent<Response>) => {
          if ("value" in data) resolve(data.value);
          else if ("progress" in data) this.onProgress?.(data.progress);
          else if ("refusal" in data) reject(new Error(data.refusal));
          else fail(data.crash);
        };
        worker.postMessage(request);
      });
    } finally {
      clearTimeout(timer);
      this.abandon = undefined;
    }
  }
}

/** For the calls that answer at once. Proving and drawing have their own, so that neither delays typing. */
export const assistant = new Engine(patienceFor(FIRST_SECONDS));

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
