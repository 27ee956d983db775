import { batchSection } from "./batches.js";
import { firstCallSection } from "./first-call.js";
import { largeSection } from "./large.js";
import { memorySection } from "./memory.js";
import { pointSection } from "./points.js";
import { realSection, spinSection } from "./rings.js";
import type { Section } from "./section.js";
import { stageSection } from "./stages.js";
import { startUpSection } from "./start-up.js";
import { tableSection } from "./tables.js";
import { threadSection } from "./threads.js";

export const SECTIONS: readonly Section[] = [
  realSection,
  spinSection,
  pointSection,
  threadSection,
  batchSection,
  largeSection,
  firstCallSection,
  startUpSection,
  tableSection,
  memorySection,
  stageSection,
];
