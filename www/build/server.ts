// A plain static host for the tests and the benchmarks. It serves under a sub-path, as many real ones do.

import { readFile, stat } from "node:fs/promises";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

const BASE = "/some/course/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".txt": "text/plain",
};
/** These keep their names between releases. Like many hosts, this one tells their versions apart by date. */
const UNHASHED = ["index.html", "service-worker.js"];

export interface Site {
  url: string;
  close: () => void;
}

type Send = (response: ServerResponse, body: Buffer) => unknown;

export async function serve(folder: string = DIST, send: Send = (response, body) => response.end(body)): Promise<Site> {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url ?? "", "http://localhost");
    const name = pathname.slice(BASE.length) || "index.html";
    const body = pathname.startsWith(BASE) && (await readFile(join(folder, name)).catch(() => undefined));
    response.setHeader("content-type", TYPES[extname(name)] ?? "application/octet-stream");
    if (!body) return response.writeHead(404).end();
    if (UNHASHED.includes(name)) {
      const modified = (await stat(join(folder, name))).mtime.toUTCString();
      response.setHeader("cache-control", "no-cache").setHeader("last-modified", modified);
      const isKnown = Date.parse(request.headers["if-modified-since"] ?? "") >= Date.parse(modified);
      if (isKnown) return response.writeHead(304).end();
    }
    return send(response, body);
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${BASE}`,
    close: () => server.close().closeAllConnections(),
  };
}
