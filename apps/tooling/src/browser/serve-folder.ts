import { statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, resolve, sep } from "node:path";

export interface ServeOptions {
  /** Sends the COOP and COEP headers that give a page shared memory. */
  isolated?: boolean;
  /** The value of the Content-Security-Policy header. */
  contentSecurityPolicy?: string;
  /** The path that the folder is served under, with a slash at both ends. */
  base?: string;
}

export interface StaticServer {
  /** The address of the folder, ending in a slash. */
  url: string;
  close(): Promise<void>;
}

const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".mjs": "text/javascript",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

/** Serves the files of a folder on a free port of 127.0.0.1. */
export async function serveFolder(folder: string, options: ServeOptions = {}): Promise<StaticServer> {
  const { isolated = false, contentSecurityPolicy, base = "/" } = options;
  const root = resolve(folder);
  const server = createServer(async (request, response) => {
    if (isolated) {
      response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
      response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    }
    if (contentSecurityPolicy !== undefined) response.setHeader("Content-Security-Policy", contentSecurityPolicy);
    try {
      const file = fileAt(root, base, request.url ?? "/");
      const body = await readFile(file);
      response.writeHead(200, { "Content-Type": CONTENT_TYPES[extname(file)] ?? "application/octet-stream" }).end(body);
    } catch {
      // Chromium asks for an icon unprompted, and would log the 404 as an error of the page.
      response.writeHead(request.url === "/favicon.ico" ? 204 : 404).end();
    }
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${base}`,
    close: () =>
      new Promise((closed) => {
        server.close(() => closed());
        server.closeAllConnections();
      }),
  };
}

function fileAt(root: string, base: string, url: string): string {
  const path = decodeURIComponent(url.replace(/\?.*/, ""));
  const file = join(root, path.slice(base.length));
  if (!path.startsWith(base) || !(file + sep).startsWith(root + sep)) throw new Error(`${url} is not served.`);
  return statSync(file).isDirectory() ? join(file, "index.html") : file;
}
