import type { Command } from "../../plugin.js";

export const dwiCommand: Command = {
  name: "dwi",
  summary: "plan a diffusion MRI scan, and find fibre directions in one",
  examples: { "See its commands": "dwi --help" },
  commands: [
    { name: "scheme", load: async () => (await import("./scheme.js")).schemeCommand },
    { name: "odf", load: async () => (await import("./odf.js")).odfCommand },
  ],
};
