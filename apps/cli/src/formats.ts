import { builtInFormats, type Format } from "@optisphere/formats";
import { SOFA_FORMAT } from "./acoustics/formats.js";
import { COSMOLOGY_FORMATS } from "./cosmology/formats.js";
import { DIFFUSION_FORMATS } from "./diffusion/formats.js";

/** The formats that the commands read and write, before any plug-in's. */
export const FORMATS: readonly Format[] = [...builtInFormats, SOFA_FORMAT, ...COSMOLOGY_FORMATS, ...DIFFUSION_FORMATS];
