import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const siteFolder = fileURLToPath(new URL("../dist", import.meta.url));

if (!existsSync(join(siteFolder, "index.html"))) throw new Error("The site is not built. Run npm run docs:build.");

/** The base path that the site was built for, as its home page's link to the icon shows. */
export const siteBase = readFileSync(join(siteFolder, "index.html"), "utf8").match(/href="([^"]*)icon\.svg"/)?.[1];

/** Every file of the site, with forward slashes. */
export const siteFiles = readdirSync(siteFolder, { recursive: true, encoding: "utf8" }).map((path) =>
  path.replaceAll("\\", "/"),
);

export const sitePages = siteFiles.filter((path) => path.endsWith(".html") && path !== "404.html");
