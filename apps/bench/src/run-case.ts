// The child's side of fresh-process.ts: run-case.js NAME SETTINGS
import type { Case } from "./fresh-process.js";

const [name, settings] = process.argv.slice(2);
const { measure }: Case<unknown, unknown> = await import(`./cases/${name}.js`);
console.log(JSON.stringify(await measure(JSON.parse(settings))));
