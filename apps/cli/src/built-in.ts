// The one list of what the program has. A new command or field gets its line here, and all else in its own folder.
import { acoustics } from "./fields/acoustics/index.js";
import { climate } from "./fields/climate/index.js";
import { cosmology } from "./fields/cosmology/index.js";
import { diffusion } from "./fields/diffusion/index.js";
import { geodesy } from "./fields/geodesy/index.js";
import { GENERAL_FORMATS } from "./formats.js";
import type { Plugin } from "./plugin.js";

/** In the order of the help. A field's `index.ts` is loaded by every run, so it imports its actions on demand. */
export const BUILT_IN: readonly Plugin[] = [
  {
    formats: GENERAL_FORMATS,
    commands: [
      { name: "grid", load: async () => (await import("./commands/grid.js")).gridCommand },
      { name: "design", load: async () => (await import("./commands/design.js")).designCommand },
      { name: "forward", load: async () => (await import("./commands/forward.js")).forwardCommand },
      { name: "inverse", load: async () => (await import("./commands/inverse.js")).inverseCommand },
      { name: "evaluate", load: async () => (await import("./commands/evaluate.js")).evaluateCommand },
      { name: "fit", load: async () => (await import("./commands/fit.js")).fitCommand },
      { name: "estimate", load: async () => (await import("./commands/estimate.js")).estimateCommand },
      { name: "recover", load: async () => (await import("./commands/recover.js")).recoverCommand },
      { name: "convert", load: async () => (await import("./commands/convert.js")).convertCommand },
      { name: "spectrum", load: async () => (await import("./commands/spectrum.js")).spectrumCommand },
      { name: "filter", load: async () => (await import("./commands/filter.js")).filterCommand },
      { name: "rotate", load: async () => (await import("./commands/rotate.js")).rotateCommand },
      { name: "simulate", load: async () => (await import("./commands/simulate.js")).simulateCommand },
      { name: "inspect", load: async () => (await import("./commands/inspect.js")).inspectCommand },
      { name: "plot", load: async () => (await import("./commands/plot.js")).plotCommand },
      { name: "demo", load: async () => (await import("./commands/demo/index.js")).demoCommand },
    ],
  },
  geodesy,
  acoustics,
  cosmology,
  diffusion,
  climate,
];
