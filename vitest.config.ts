import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const packages = fileURLToPath(new URL("./packages", import.meta.url));
const tests = "{packages,apps}/*/test/**";
// These must see a module load, so cannot share a process with other files.
const isolated = ["packages/formats/test/sofa-refusals.test.ts"];

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@optisphere\/([^/]+)$/, replacement: `${packages}/$1/src/index.ts` },
      { find: /^@optisphere\/([^/]+)\/(.+)$/, replacement: `${packages}/$1/src/$2.ts` },
    ],
  },
  test: {
    testTimeout: 120_000,
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    unstubEnvs: true,
    unstubGlobals: true,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: [`${tests}/*.test.ts`],
          exclude: ["**/*.{slow,data,peer,site,release,samples}.test.ts", ...isolated],
          // Loading and warming up the packages afresh for each file would take a third of the time.
          isolate: false,
        },
      },
      { extends: true, test: { name: "isolated", include: isolated } },
      // Large band limits, and cases that take seconds.
      { extends: true, test: { name: "slow", include: [`${tests}/*.slow.test.ts`], testTimeout: 600_000 } },
      // Public data files, from the folder that OPTISPHERE_DATA names.
      { extends: true, test: { name: "data", include: [`${tests}/*.data.test.ts`] } },
      // What we write, read back by Debian's healpy, dipy, MRtrix3, libmysofa and NumPy.
      { extends: true, test: { name: "peers", include: [`${tests}/*.peer.test.ts`] } },
      // The built site, in Chromium.
      { extends: true, test: { name: "site", include: [`${tests}/*.site.test.ts`] } },
      // From a plan to a result again, in Firefox. OPTISPHERE_BROWSER=firefox runs all the playground's tests there.
      {
        extends: true,
        test: {
          name: "firefox",
          include: [`${tests}/playground-planning.site.test.ts`],
          env: { OPTISPHERE_BROWSER: "firefox" },
        },
      },
      // The packed packages, installed outside the checkout.
      { extends: true, test: { name: "release", include: [`${tests}/*.release.test.ts`], testTimeout: 600_000 } },
      // The code blocks of the README and the docs.
      { extends: true, test: { name: "samples", include: [`${tests}/*.samples.test.ts`] } },
    ],
  },
});
