import type { Metadata } from "../document.js";
import { parseDecimal } from "../text/words.js";
import type { Extension } from "./extensions.js";
import type { FitsReadOptions } from "./options.js";
import type { Keywords } from "./write-table.js";

/** The first letter of COORDSYS. C is for "celestial", and Q is an old code for the same. */
const FRAMES: Readonly<Record<string, string>> = { G: "galactic", E: "ecliptic", C: "equatorial", Q: "equatorial" };

/** Our own keywords for the details of a planet's model. EPOCH and RADIUS mean other things in astronomy. */
const MODEL_KEYWORDS = Object.entries({
  modelname: "MODELNAM",
  gm: "MODELGM",
  radius: "MODELRAD",
  epoch: "MODELEPO",
  tideSystem: "TIDESYS",
});

function modelDetails({ header }: Extension): Record<string, string | number> {
  return Object.fromEntries(
    MODEL_KEYWORDS.flatMap(([detail, keyword]) => {
      const text = header.text(keyword);
      if (text === undefined) return [];
      return [[detail, detail === "modelname" ? text : (parseDecimal(text) ?? text)]];
    }),
  );
}

/** A keyword that may stand in the primary header instead. Tools write "unknown" where they know nothing. */
export function statedText({ header, primary }: Extension, keyword: string): string | undefined {
  const text = header.text(keyword) ?? primary.text(keyword);
  return text?.toLowerCase() === "unknown" ? undefined : text;
}

function frameOf(extension: Extension): string | undefined {
  const stated = statedText(extension, "COORDSYS");
  const word = stated?.toUpperCase() ?? "";
  if (word.startsWith("EQU")) return FRAMES.C;
  return /^([GECQ]$|GAL|ECL|CEL)/.test(word) ? FRAMES[word[0]] : stated;
}

/** What goes along with signals that have these units. SPIN is our own keyword: 0 says that they are scalars. */
export function readMetadata(
  extension: Extension,
  units: readonly (string | undefined)[],
  options: FitsReadOptions,
): Metadata {
  const distinct = [...new Set(units.filter((unit) => unit !== undefined))];
  if (distinct.length > 1) options.onWarning?.(`The signals have different units: ${distinct.join(", ")}.`);
  const frame = frameOf(extension);
  const details = {
    ...(distinct.length === 1 && { units: distinct[0] }),
    ...(frame && { frame }),
    ...modelDetails(extension),
  };
  return {
    ...(Object.keys(details).length > 0 && { details }),
    ...(extension.header.text("SPIN") === "0" && { spin: 0 }),
  };
}

/** The keywords for a document's frame and model. `areScalars` keeps several signals from being read as polarisation. */
export function metadataKeywords({ details }: Metadata, areScalars: boolean): Keywords {
  const frame = details?.frame;
  const code = Object.keys(FRAMES).find((letter) => FRAMES[letter] === frame);
  const model = Object.fromEntries(MODEL_KEYWORDS.map(([detail, keyword]) => [keyword, details?.[detail]]));
  return { ...model, COORDSYS: code ?? frame, SPIN: areScalars ? 0 : undefined };
}
