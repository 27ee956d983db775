import { parseRecoveryOptions, USAGE } from "./options.js";
import { regenerate } from "./regenerate.js";

try {
  const options = parseRecoveryOptions(process.argv.slice(2));
  if (options.help) console.log(USAGE);
  else regenerate(options, console.error);
} catch (error) {
  console.error(`recovery: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
