import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";

const WASM_OPT = fileURLToPath(new URL("../node_modules/binaryen/bin/wasm-opt", import.meta.url));

const PASSES = [
  // Inlining and these two passes would take away repetition that gzip makes more of.
  "--no-inline=*",
  "--skip-pass=code-folding",
  "--skip-pass=local-cse",
  "-Os",
  // The copies of a generic function then stand side by side, where gzip finds what they share.
  "--reorder-functions-by-name",
  "--strip-debug",
  "--strip-producers",
];

/** Rewrites the module in this file so that it compresses well, and returns it. */
export async function compact(file: string): Promise<Buffer> {
  await promisify(execFile)(process.execPath, [WASM_OPT, file, ...PASSES, "--output", file]);
  return readFile(file);
}
