import { accuracy } from "./accuracy.js";
import { conditioning } from "./conditioning.js";
import { errorMap } from "./error-map.js";
import { gain } from "./gain.js";
import type { Part } from "./part.js";
import { positions } from "./positions.js";
import { recurrences } from "./recurrences.js";
import { timing } from "./timing.js";

export const PARTS: readonly Part[] = [positions, conditioning, gain, accuracy, errorMap, timing, recurrences];
