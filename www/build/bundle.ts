// Trunk's last step: bundles the page around the wasm that Trunk has built. Every file that the page loads gets a
// hash of its contents in its name, so that a page never meets a worker of another release.

import { createHash } from "node:crypto";
import { mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build } from "esbuild";
import { OLDEST } from "../src/content/browsers";
import { firstScreen } from "./first-screen";
import { fewerTexFonts, slimFonts } from "./fonts";
import { notices } from "./notices";
import { firstPicture, touchIcon } from "./pictures";
import { compact } from "./wasm";

const www = fileURLToPath(new URL("..", import.meta.url));
const site = process.env.TRUNK_STAGING_DIR ?? "";
if (!site) throw new Error("Trunk runs this script. Use `cargo xtask build`.");

const staged = await readdir(site);
function stagedFile(pattern: RegExp): string {
  const name = staged.find((file) => pattern.test(file));
  if (!name) throw new Error(`Trunk left no file like ${pattern}`);
  return name;
}

function hash(contents: string | Uint8Array): string {
  return createHash("sha256").update(contents).digest("hex").slice(0, 16);
}

function constants(values: Record<string, unknown>): Record<string, string> {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, JSON.stringify(value)]));
}

async function bundle(entry: string, options: BuildOptions = {}): Promise<string> {
  const { metafile } = await build({
    absWorkingDir: www,
    entryPoints: [entry],
    outdir: site,
    entryNames: "[name]-[hash]",
    bundle: true,
    minify: true,
    format: "esm",
    target: ["es2022", ...Object.entries(OLDEST).map(([browser, version]) => browser + version)],
    loader: { ".woff2": "file", ".md": "text" },
    ...options,
    metafile: true,
  });
  const output = Object.entries(metafile.outputs).find(([, details]) => details.entryPoint);
  if (!output) throw new Error(`esbuild wrote nothing for ${entry}`);
  return basename(output[0]);
}

const [wasm, bindings, types] = [stagedFile(/\.wasm$/), stagedFile(/\.js$/), stagedFile(/(?<!\.wasm)\.d\.ts$/)];
await mkdir(join(www, "generated"), { recursive: true });
await writeFile(join(www, "generated/wellspring.d.ts"), await readFile(join(site, types)));

async function writeHashed(stem: string, ending: string, contents: Uint8Array): Promise<string> {
  const name = `${stem}-${hash(contents)}.${ending}`;
  await writeFile(join(site, name), contents);
  return name;
}

const module = await compact(join(site, wasm));
const moduleFile = await writeHashed("wellspring", "wasm", module);
const picture = await writeHashed("picture", "png", await firstPicture(join(site, bindings), module));
const icon = await writeHashed("icon", "png", touchIcon());
const worker = await bundle("src/engine/worker.ts", { alias: { wellspring: join(site, bindings) } });
const styles = await bundle("styles/page.css", { plugins: [slimFonts] });
await Promise.all([wasm, bindings, types].map((file) => rm(join(site, file))));
const needed = await readdir(site);

const texScript = await bundle("src/lesson/tex.ts");
const texStyles = await bundle("styles/tex.css", { plugins: [fewerTexFonts, slimFonts] });
const texFiles = (await readdir(site)).filter((file) => !needed.includes(file));

const version = /^version = "(.*)"/m.exec(await readFile(join(www, "../Cargo.toml"), "utf8"))?.[1];
const script = await bundle("src/main.tsx", {
  define: constants({
    WASM_FILE: moduleFile,
    WORKER_FILE: worker,
    TEX_SCRIPT: texScript,
    TEX_STYLES: texStyles,
    VERSION: version,
  }),
});

await writeFile(join(site, "notices.txt"), await notices(www));
// Without it, GitHub Pages would turn a hosted lesson into HTML.
await writeFile(join(site, ".nojekyll"), "");

// Most sites that show a link's preview want its picture's whole address.
const address = process.env.WELLSPRING_SITE_URL?.replace(/\/?$/, "/");
const head = [
  `<meta property="og:image" content="${address && address !== "/" ? new URL(picture, address) : picture}">`,
  `<link rel="apple-touch-icon" href="${icon}">`,
  `<link rel="stylesheet" href="${styles}">`,
  `<script type="module" src="${script}"></script>`,
];
const page = (await readFile(join(site, "index.html"), "utf8"))
  .replace(/<link data-trunk[^>]*>/, "")
  .replace(/<meta name="bundle"[^>]*>/, () => head.join(""))
  .replace('<div id="app">', (tag) => tag + firstScreen(picture));
await writeFile(join(site, "index.html"), page);

await bundle("offline/service-worker.ts", {
  entryNames: "[name]",
  format: "iife",
  define: constants({
    FILES: [...needed.filter((file) => file !== "index.html"), script],
    FILES_ON_DEMAND: texFiles,
    RELEASE: hash(page),
    SCRIPT: script,
  }),
});
