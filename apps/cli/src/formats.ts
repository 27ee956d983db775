import { builtInFormats, type Format } from "@optisphere/formats";

/** The formats that the commands read and write, before any plug-in's. */
export const FORMATS: readonly Format[] = [...builtInFormats];
