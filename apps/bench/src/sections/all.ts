import { complexSection, realSection } from "./scalar.js";
import type { Section } from "./section.js";
import { spinSection } from "./spin.js";

export const SECTIONS: readonly Section[] = [realSection, complexSection, spinSection];
