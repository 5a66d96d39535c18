// Makes the fonts smaller. The page shows no ligatures or other alternative glyphs, and the fonts for
// mathematics do without hints.

import { readFile } from "node:fs/promises";
import type { Plugin } from "esbuild";
import subsetFont from "subset-font";

/** KaTeX keeps parts of its tall brackets in the private use area, which ends here. */
const LAST_CHARACTER = 0xf8ff;
const ALL_CHARACTERS = Array.from({ length: LAST_CHARACTER }, (_, index) => String.fromCharCode(index + 1))
  .filter((character) => !/\p{Surrogate}/u.test(character))
  .join("");

export const slimFonts: Plugin = {
  name: "slim-fonts",
  setup(build): void {
    build.onLoad({ filter: /\.woff2$/ }, async ({ path }) => {
      const options = { targetFormat: "woff2", noLayoutClosure: true, noHinting: path.includes("KaTeX") } as const;
      return { contents: await subsetFont(await readFile(path), ALL_CHARACTERS, options), loader: "file" };
    });
  },
};

/** The browser makes these from the upright faces, or has its own. Together they would weigh 85 kB. */
const RARE_FACES = /KaTeX_(\w+-BoldItalic|Caligraphic-Bold|Fraktur-Bold|SansSerif|Typewriter)/;

/** Leaves out KaTeX's rare faces, and the two older formats of each, which no supported browser would ask for. */
export const fewerTexFonts: Plugin = {
  name: "fewer-tex-fonts",
  setup(build): void {
    build.onLoad({ filter: /katex\.css$/ }, async ({ path }) => {
      const styles = await readFile(path, "utf8");
      const usual = styles.replace(/@font-face\s*\{[^}]*\}/g, (face) => (RARE_FACES.test(face) ? "" : face));
      return { contents: usual.replace(/,\s*url\([^)]*\.(woff|ttf)\)\s*format\([^)]*\)/g, ""), loader: "css" };
    });
  },
};
