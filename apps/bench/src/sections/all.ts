import { batchSection } from "./batches.js";
import { firstCallSection } from "./first-call.js";
import { largeSection } from "./large.js";
import { memorySection } from "./memory.js";
import { complexSection, realSection } from "./scalar.js";
import type { Section } from "./section.js";
import { spinSection } from "./spin.js";
import { stageSection } from "./stages.js";
import { tableSection } from "./tables.js";
import { threadSection } from "./threads.js";

export const SECTIONS: readonly Section[] = [
  realSection,
  complexSection,
  spinSection,
  threadSection,
  batchSection,
  largeSection,
  firstCallSection,
  tableSection,
  memorySection,
  stageSection,
];
