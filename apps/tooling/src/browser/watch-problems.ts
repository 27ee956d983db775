import type { Page } from "playwright-core";
import type { StaticServer } from "./serve-folder.js";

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
