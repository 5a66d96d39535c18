// The licence notices of what the site holds.

import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { getLicenseFileText } from "generate-license-file";

/** `cargo xtask` leaves those of the crates here, before it runs Trunk. */
const CRATES = "../target/notices/web.txt";

export async function notices(www: string): Promise<string> {
  const parts = [
    ["Wellspring", await readFile(join(www, "../LICENSE"), "utf8")],
    ["Rust crates", await readFile(join(www, CRATES), "utf8")],
    ["npm packages and fonts", await getLicenseFileText(join(www, "package.json"))],
  ];
  return parts.map(([title, text]) => `===== ${title} =====\n\n${text}`).join("\n\n");
}
