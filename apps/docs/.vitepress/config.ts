import { fileURLToPath } from "node:url";
import { slug } from "github-slugger";
import { defineConfig } from "vitepress";
import { basePath } from "../src/base-path.js";
import { phoneLayout } from "../src/phone-layout.js";
import { sidebar } from "../src/sidebar.js";

const inApp = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));
const base = basePath();

export default defineConfig({
  title: "optisphere",
  description: "Spherical harmonic transforms from the fewest samples possible",
  lang: "en-GB",
  base,
  srcDir: "../../docs",
  outDir: "dist",
  cacheDir: "node_modules/.cache/vitepress",
  head: [["link", { rel: "icon", type: "image/svg+xml", href: `${base}icon.svg` }]],
  markdown: {
    math: true,
    // GitHub's anchors, so that one link works both on the site and in the repository.
    anchor: { slugify: (heading) => slug(heading) },
    config: phoneLayout,
  },
  vue: {
    template: {
      compilerOptions: {
        // Search mounts pages without our components. Vue would then take <Playground /> in playground.md for the
        // page itself, and nest it without end.
        nodeTransforms: [
          (_node, context) => {
            if (context.filename.endsWith(".md")) context.selfName = null;
          },
        ],
      },
    },
  },
  transformPageData({ relativePath, frontmatter }) {
    // Set here, since front matter shows as a table in the repository.
    if (relativePath === "index.md") {
      Object.assign(frontmatter, { layout: "home", pageClass: "home-page" });
      return { titleTemplate: false };
    }
    if (relativePath.startsWith("api/")) Object.assign(frontmatter, { pageClass: "api-page" });
    return undefined;
  },
  themeConfig: {
    logo: { src: "/icon.svg", alt: "" },
    nav: [
      { text: "Manual", link: "/getting-started", activeMatch: "^/(?!$|api/|playground)" },
      { text: "Playground", link: "/playground" },
      { text: "API", link: "/api/", activeMatch: "^/api/" },
    ],
    sidebar: sidebar(),
    outline: [2, 3],
    footer: { message: "optisphere is under the MIT licence." },
    search: {
      provider: "local",
      options: {
        detailedView: true,
        // Each heading starts a search result. An export should be one result, with its parameters and example.
        _render: (source, env, markdown) =>
          markdown.render(env.relativePath.startsWith("api/") ? source.replace(/^#{4,} .*$/gm, "") : source, env),
      },
    },
  },
  vite: {
    publicDir: inApp("public"),
    plugins: [
      {
        // The pages lie outside this package, and cannot see its node_modules.
        name: "vue-for-pages",
        configResolved({ optimizeDeps }) {
          // Vite would look for these beside the pages, and warn. They are ES modules, and load as they are.
          optimizeDeps.include = optimizeDeps.include?.filter((name) => !name.startsWith("vitepress > "));
        },
        resolveId(id, _importer, options) {
          return /^vue($|\/)/.test(id) ? this.resolve(id, inApp("package.json"), options) : null;
        },
      },
    ],
    worker: { format: "es" },
    // The search index is one large chunk, which loads only when someone searches.
    build: { chunkSizeWarningLimit: 1000 },
  },
});
