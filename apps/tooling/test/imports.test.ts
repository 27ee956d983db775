import { expect, it } from "vitest";
import { importProblems } from "../src/imports/rules.js";

const entries = new Map([
  ["@optisphere/legendre/shared", "packages/legendre/src/shared.ts"],
  ["@optisphere/sampling", "packages/sampling/src/index.ts"],
  ["@optisphere/plot", "packages/plot/src/index.ts"],
]);
const problems = (files) => importProblems({ files: new Map(Object.entries(files)), entries });

it("allows imports from rows above, from within a package and from outside", () => {
  const code = `
    import { a } from "@optisphere/sampling";
    import { b } from "@optisphere/legendre/shared";
    import { c } from "./c.js";
    import { d } from "d3-geo";
    // import { e } from "@optisphere/plot";`;
  expect(problems({ "packages/sht-core/src/a.ts": code, "packages/sht-core/src/c.ts": "" })).toEqual([]);
});

it.each([
  'import { a } from "./a.js";',
  'import type { A } from "./a.js";',
  'export * from "./a.js";',
  'export type { A } from "./a.js";',
  'const load = () => import("./a.js");',
  'type A = import("./a.js").A;',
])("finds a cycle that closes with %s", (code) => {
  expect(problems({ "apps/cli/a.ts": 'import "./b.js";', "apps/cli/b.ts": code })).toEqual([
    "Cycle: apps/cli/a.ts → apps/cli/b.ts → apps/cli/a.ts",
  ]);
});

it("finds a cycle through a component", () => {
  const component = `<template>it's</template>\n<script setup lang="ts" generic="T">\nimport "./a.js";\n</script>`;
  expect(problems({ "apps/docs/a.ts": 'import B from "./B.vue";', "apps/docs/B.vue": component })).toHaveLength(1);
});

it.each([
  ["packages/sht-core/src/a.ts", "@optisphere/plot", "against the order"],
  ["packages/spectral/src/a.ts", "@optisphere/sampling", "against the order"],
  ["packages/legendre/src/shared/a.ts", "../harmonic.js", "against the order"],
  ["apps/docs/src/a.ts", "../../cli/src/run.js", "against the order"],
  ["packages/plot/src/a.ts", "@optisphere/sampling/grid", "no entry"],
  ["apps/cli/src/a.ts", "../../../packages/plot/src/index.js", "past that package's entries"],
  ["packages/stranger/src/a.ts", "d3-geo", "no place in ORDER"],
])("objects when %s imports %s", (file, specifier, reason) => {
  expect(problems({ [file]: `import "${specifier}";` })).toEqual([expect.stringContaining(reason)]);
});
