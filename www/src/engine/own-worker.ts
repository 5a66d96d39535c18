import { useEffect } from "preact/hooks";
import { Engine } from "./engine";

/**
 * Runs `work` on a worker of its own, and again whenever an input changes. The worker ends with the work, or with the
 * wish for it, which stops it at once and frees its memory.
 */
export function useOwnWorker(
  patience: number,
  work: (engine: Engine, isWanted: () => boolean) => Promise<void>,
  inputs: unknown[],
): void {
  useEffect(() => {
    const engine = new Engine(patience);
    let isWanted = true;
    void work(engine, () => isWanted).finally(() => engine.discard());
    return () => {
      isWanted = false;
      engine.discard();
    };
  }, inputs);
}
