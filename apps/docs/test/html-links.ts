import { parse } from "node-html-parser";

const ORIGIN = "http://site.invalid";

/**
 * Every link, anchor and resource of the pages that leads nowhere, and every resource from another host.
 * `pages` maps the path of each page to its HTML.
 */
export function brokenLinks(pages: Map<string, string>, files: readonly string[], base: string): string[] {
  const documents = new Map([...pages].map(([path, html]) => [path, parse(html)]));
  const anchors = new Map(
    [...documents].map(([path, document]) => [path, new Set(document.querySelectorAll("[id]").map(({ id }) => id))]),
  );

  function faultOf(url: URL, isLoaded: boolean): string | undefined {
    if (url.protocol === "data:") return undefined;
    if (url.origin !== ORIGIN) return isLoaded ? "loads from another host" : undefined;
    if (!url.pathname.startsWith(base)) return "is outside the base path";
    const file = decodeURIComponent(url.pathname.slice(base.length)).replace(/(^|\/)$/, "$1index.html");
    if (!files.includes(file)) return "has no file";
    if (url.hash !== "" && !anchors.get(file)?.has(decodeURIComponent(url.hash.slice(1)))) return "has no anchor";
    return undefined;
  }

  return [...documents].flatMap(([path, document]) =>
    document.querySelectorAll("[href], [src]").flatMap((element) => {
      const target = element.getAttribute("href") ?? element.getAttribute("src") ?? "";
      const fault = faultOf(new URL(target, ORIGIN + base + path), element.tagName !== "A");
      return fault === undefined ? [] : [`${path}: ${target} ${fault}`];
    }),
  );
}
