import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const WASM_OPT = fileURLToPath(new URL("../node_modules/binaryen/bin/wasm-opt", import.meta.url));

/**
 * Sorted by name, the copies of a generic function stand side by side, where gzip finds what they share. The higher levels of
 * optimisation take three times as long, and gain nothing once the file is compressed.
 */
const PASSES = ["-O1", "--reorder-functions-by-name", "--strip-debug", "--strip-producers"];

/** Rewrites the module in this file so that it compresses well, and returns it. */
export async function compact(file: string): Promise<Buffer> {
  await promisify(execFile)(process.execPath, [WASM_OPT, file, ...PASSES, "--output", file]);
  return readFile(file);
}
