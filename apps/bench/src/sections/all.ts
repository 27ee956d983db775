import { complexSection, realSection } from "./scalar.js";
import type { Section } from "./section.js";

export const SECTIONS: readonly Section[] = [realSection, complexSection];
