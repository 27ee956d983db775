import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, firefox, type LaunchOptions } from "playwright-core";

/** The names of each browser's program. */
const PROGRAMS = {
  chromium: ["chromium", "chromium-browser", "google-chrome"],
  firefox: ["firefox-esr", "firefox"],
};

export type BrowserName = keyof typeof PROGRAMS;
export const BROWSERS = Object.keys(PROGRAMS) as BrowserName[];

const OFFLINE_CHROMIUM = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** The program that CHROMIUM or FIREFOX names, or else the first on PATH. */
function programOf(name: BrowserName): string {
  const variable = name.toUpperCase();
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = folders.flatMap((folder) => PROGRAMS[name].map((program) => join(folder, program)));
  const path = process.env[variable] || onPath.find((candidate) => existsSync(candidate));
  if (path === undefined) throw new Error(`Found no ${name} on PATH. Install it, or set ${variable} to its path.`);
  return path;
}

/** Starts the system's own build of a browser, headless. */
export function launchBrowser(name: BrowserName, options: Pick<LaunchOptions, "downloadsPath"> = {}): Promise<Browser> {
  const executablePath = programOf(name);
  if (name === "chromium") return chromium.launch({ ...options, executablePath, args: OFFLINE_CHROMIUM });
  // Playwright cannot ask this of a single page there.
  const firefoxUserPrefs = { "ui.prefersReducedMotion": 1 };
  // This channel drives a stock Firefox by WebDriver BiDi. From 1.65, Playwright sends a command that ESR 153 lacks.
  return firefox.launch({ ...options, executablePath, firefoxUserPrefs, channel: "moz-firefox" });
}
