/** What a column can say about a row's place. */
export type Role = keyof typeof NAMES;

const NAMES = {
  theta: ["theta", "θ"],
  phi: ["phi", "φ"],
  colatitude: ["colatitude", "colat", "co-latitude", "zenith", "inclination"],
  latitude: ["lat", "latitude"],
  longitude: ["lon", "long", "lng", "longitude"],
  elevation: ["elevation", "elev", "ele", "el"],
  azimuth: ["azimuth", "azim", "azi", "az"],
  l: ["l", "ell", "n", "degree"],
  m: ["m", "order"],
  x: ["x"],
  y: ["y"],
  z: ["z"],
} as const;

/** A header cell, as a name and a unit. */
export interface ColumnName {
  /** In the letter case that it was typed in. */
  readonly bare: string;
  /** In lower case. */
  readonly unit?: string;
}

/** Longer cells are prose, and would make the patterns below slow. */
const MAX_NAME_LENGTH = 200;
const BRACKETED_UNIT = /^(.+?)[ _]*[([{]([^([{]*)[)\]}]$/;
/** Older Mac and DOS code pages have ° where Windows-1252 has ¡ and ø. */
const DEGREES = "(?:deg(?:s|rees?)?\\.?|decimal degrees|[°º˚¡ø\\ufffd])(?:[ _]?(?:n|north|e|east|s|south|w|west))?";
const RADIANS = "rad(?:s|ians?)?\\.?";
const TRAILING_ANGLE_UNIT = new RegExp(`^(.+?)(?:[ _/,.-]+(?:in )?|(?=°))(${DEGREES}|${RADIANS})$`, "i");
const IS_DEGREES = new RegExp(`^(?:in )?${DEGREES}$`);
const IS_RADIANS = new RegExp(`^(?:in )?${RADIANS}$`);

/** Takes the unit off `theta [deg]`, `lat (°)`, `phi_rad` or `value (K)`. */
export function parseColumnName(cell: string): ColumnName {
  if (cell.length > MAX_NAME_LENGTH) return { bare: cell };
  const [, bare = cell, unit] = BRACKETED_UNIT.exec(cell) ?? TRAILING_ANGLE_UNIT.exec(cell) ?? [];
  return { bare, unit: unit?.trim().toLowerCase() || undefined };
}

/** The role that a header cell names, if any. */
export function roleOf(cell: string): Role | undefined {
  const name = parseColumnName(cell).bare.normalize("NFKC").toLowerCase();
  return (Object.keys(NAMES) as Role[]).find((role) => (NAMES[role] as readonly string[]).includes(name));
}

/** The unit of angle that a header's unit spells, if it is one. */
export function angleUnit(unit: string): "degrees" | "radians" | undefined {
  if (IS_DEGREES.test(unit)) return "degrees";
  return IS_RADIANS.test(unit) ? "radians" : undefined;
}

/** The angle that a unit such as `degrees_west` or `°S` counts backwards, if it is such a unit. */
export function reversedBy(unit: string): "latitude" | "longitude" | undefined {
  if (!IS_DEGREES.test(unit)) return undefined;
  if (/w(?:est)?$/.test(unit)) return "longitude";
  return /(?:[^eg]s|south)$/.test(unit) ? "latitude" : undefined;
}

/** Names that have a meaning of their own, which a unit must not hide. Any other name keeps its unit. */
const MEANINGFUL = /^(?:value|weight|[tiqueb]|(?:.+[_ .-])?(?:re|im|real|imag|imaginary)|(?:.+_)?[cs](?:_?[ln]m)?)$/i;
const COMPLEX_PART = /^(?:(.+)[_ .-])?(re|im|real|imag|imaginary)$/i;

/** The names of value columns. Pairs such as `a real` and `a imag` become `a_re` and `a_im`. */
export function valueNames(header: readonly string[]): string[] {
  const bare = header.map((cell) => parseColumnName(cell).bare);
  const uses = new Map<string, number>();
  for (const name of bare) uses.set(name.toLowerCase(), (uses.get(name.toLowerCase()) ?? 0) + 1);
  // In "value (left)" and "value (right)", the brackets are no unit.
  const names = bare.map((name, i) => (MEANINGFUL.test(name) && uses.get(name.toLowerCase()) === 1 ? name : header[i]));
  const parts = names.map((name) => {
    const [, stem, part] = COMPLEX_PART.exec(name) ?? [];
    return part && (stem === undefined ? "" : `${stem}_`) + part.slice(0, 2).toLowerCase();
  });
  const present = new Set(parts.map((part) => part?.toLowerCase()));
  const isPaired = (part: string): boolean =>
    ["re", "im"].every((end) => present.has(part.slice(0, -2).toLowerCase() + end));
  return parts.map((part, i) => (part && isPaired(part) ? part : names[i]));
}
