// npm run figures [NAME…] draws the pictures in docs/figures/manual, or those whose names start so.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { toPng, toSvg } from "@optisphere/plot";
import { FIGURES, FOLDER } from "./all.js";
import { NoData } from "./figure.js";

const names = Object.keys(FIGURES);
const starts = process.argv.slice(2);
const unknown = starts.find((start) => !names.some((name) => name.startsWith(start)));
if (unknown) {
  console.error(`No figure's name starts with "${unknown}". Choose from ${names.join(", ")}.`);
  process.exit(1);
}

for (const name of names.filter((each) => starts.length === 0 || starts.some((start) => each.startsWith(start)))) {
  try {
    const drawn = await FIGURES[name]();
    const encode = name.endsWith(".png") ? toPng : toSvg;
    writeFileSync(join(FOLDER, name), typeof drawn === "string" ? drawn : encode(drawn));
    console.log(`Drew ${name}`);
  } catch (error) {
    if (!(error instanceof NoData)) throw error;
    console.error(`Skipped ${name}: ${error.message}.`);
  }
}
