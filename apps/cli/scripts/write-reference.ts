// Rewrites the reference in docs/cli.md. Run it from the root, as `npm run cli-reference`.
import { readFileSync, writeFileSync } from "node:fs";
import { CLI_PAGE, withReference } from "./reference.js";

writeFileSync(CLI_PAGE, await withReference(readFileSync(CLI_PAGE, "utf8")));
