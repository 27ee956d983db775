import { join } from "node:path";
import { DOCS } from "../../../bench/src/page.js";
import { COMMANDS } from "./commands.js";
import { DIAGRAMS } from "./diagrams.js";
import { DIFFUSION } from "./diffusion.js";
import { EXPLANATIONS } from "./explanations.js";
import type { Figures } from "./figure.js";

export const FOLDER = join(DOCS, "figures/manual");

/** Every picture that comes with no generated table. The studies of apps/bench draw the others. */
export const FIGURES: Figures = { ...EXPLANATIONS, ...DIAGRAMS, ...COMMANDS, ...DIFFUSION };
