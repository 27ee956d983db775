import { existsSync, statSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join, resolve, sep } from "node:path";
import { type Browser, chromium, type Page } from "playwright-core";

/** Starts a headless Chromium: the one that CHROMIUM names, or else the first on PATH. */
export function launchChromium(): Promise<Browser> {
  const onPath = (process.env.PATH ?? "")
    .split(delimiter)
    .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)));
  const executablePath = process.env.CHROMIUM || onPath.find((path) => existsSync(path));
  if (executablePath === undefined) {
    throw new Error("Found no chromium on PATH. Install it, or set CHROMIUM to the path of a Chromium or Chrome.");
  }
  return chromium.launch({
    executablePath,
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });
}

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

/**
 * Returns a list that gains a line for each console error and uncaught exception of the page, and for each request
 * that it makes to a host other than the server's. Such a request is stopped before it leaves.
 */
export async function watchProblems(page: Page, server: StaticServer): Promise<string[]> {
  const problems: string[] = [];
  const { origin } = new URL(server.url);
  page.on("console", (message) => {
    if (message.type() === "error") problems.push(`console: ${message.text()} (${message.location().url})`);
  });
  page.on("pageerror", (error) => problems.push(`uncaught: ${error.message}`));
  await page.route(
    (url) => url.origin !== origin,
    (route) => {
      problems.push(`request to another host: ${route.request().url()}`);
      return route.abort();
    },
  );
  return problems;
}
