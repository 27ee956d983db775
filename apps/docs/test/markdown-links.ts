import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import GithubSlugger from "github-slugger";
import MarkdownIt from "markdown-it";
import { parse } from "node-html-parser";

const markdown = new MarkdownIt({ html: true });
const rendered = (file: string) => parse(markdown.render(readFileSync(file, "utf8")));

function anchorsOf(file: string): string[] {
  const slugger = new GithubSlugger();
  return rendered(file)
    .querySelectorAll("h1, h2, h3, h4, h5, h6")
    .map(({ text }) => slugger.slug(text));
}

/** The relative links and images of a Markdown file that lead to no file, or to no heading as GitHub names them. */
export function brokenMarkdownLinks(file: string): string[] {
  return rendered(file)
    .querySelectorAll("a[href], img[src]")
    .map((element) => element.getAttribute("href") ?? element.getAttribute("src") ?? "")
    .filter((link) => {
      if (/^[a-z][a-z+]*:/i.test(link)) return false;
      const [path, anchor] = link.split("#").map(decodeURIComponent);
      const target = path === "" ? file : resolve(dirname(file), path);
      if (!existsSync(target)) return true;
      return anchor !== undefined && target.endsWith(".md") && !anchorsOf(target).includes(anchor);
    });
}
