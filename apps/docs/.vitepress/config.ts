import { fileURLToPath } from "node:url";
import { defineConfig } from "vitepress";

const inApp = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

export default defineConfig({
  title: "optisphere",
  description: "Spherical harmonic transforms from the fewest samples possible",
  srcDir: "../../docs",
  outDir: "dist",
  cacheDir: "node_modules/.cache/vitepress",
  markdown: { math: true },
  themeConfig: { search: { provider: "local" } },
  vite: {
    resolve: {
      // The pages lie outside this package, and cannot see its node_modules.
      alias: [{ find: /^vue\/server-renderer$/, replacement: inApp("node_modules/vue/server-renderer/index.mjs") }],
    },
    worker: { format: "es" },
  },
});
