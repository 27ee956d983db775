import type { DefaultTheme } from "vitepress";
import { entryPoints } from "./entry-points.js";

const SECTIONS: Record<string, Record<string, string>> = {
  Start: {
    "getting-started": "Getting started",
    installing: "Installing",
    playground: "Playground",
    "example-data": "Example data",
  },
  "Plan a measurement": {
    "choosing-a-grid": "Choosing a grid",
    limits: "Limits",
  },
  "Work in your field": {
    hrtf: "HRTFs",
    "diffusion-mri": "Diffusion MRI",
    planets: "Planets",
    polarisation: "The sky and polarisation",
  },
  "Analyse your samples": {
    estimating: "Estimates with error bars",
    fitting: "Fitting at any points",
    "compressed-sensing": "Compressed sensing",
    plots: "Pictures",
  },
  "Look something up": {
    cli: "Command line",
    conventions: "Conventions and spectra",
    formats: "File formats",
    "numpy-and-json": "NumPy and JSON",
  },
  "Build on it": {
    workflows: "Commands as library calls",
    "back-ends": "Back ends",
    plugins: "Plug-ins",
  },
  "See how it works": {
    method: "The method",
    paper: "The paper, reproduced",
    performance: "Accuracy and speed",
    architecture: "Architecture",
    engine: "The engine",
  },
};

/** Every page but the home page, in reading order. Within the API reference, only its own pages. */
export function sidebar(): Record<"/" | "/api/", DefaultTheme.SidebarItem[]> {
  const written = Object.entries(SECTIONS).map(([section, pages]) => ({
    text: section,
    items: Object.entries(pages).map(([page, text]) => ({ text, link: `/${page}` })),
  }));
  const modules = entryPoints().map(({ name }) => ({ text: name, link: `/api/${name}` }));
  const reference = { text: "API reference", items: [{ text: "Overview", link: "/api/" }, ...modules] };
  return { "/": [...written, reference], "/api/": [reference] };
}
