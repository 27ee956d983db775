import { parsePaperOptions, USAGE } from "./options.js";
import { regenerate } from "./regenerate.js";

try {
  const options = parsePaperOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else regenerate(options, console.error);
} catch (error) {
  console.error(`paper: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
