import type { DocumentKind } from "@optisphere/formats";
import { Option } from "commander";
import type { FileFlag } from "./files.js";
import { nameList } from "./lists.js";
import { wholeNumberFrom } from "./numbers.js";

const POSITIONS: readonly DocumentKind[] = ["points", "samples"];
const TABLES: readonly DocumentKind[] = [...POSITIONS, "coefficients"];

/** How a table of samples may look, for the help of the commands that read one. */
export const SAMPLES_HELP =
  "samples, such as a table of positions (theta,phi in radians; lat,lon or azimuth,elevation in degrees; or x,y,z) and values " +
  "(value, re,im or a column for each signal); - is standard input";

/** The flags that settle what a text table leaves open, and that choose how one is written. */
export const TABLE_FLAGS: readonly FileFlag[] = [
  {
    reads: POSITIONS,
    option: (): Option =>
      new Option("--angles <unit>", "the unit of a table's angles, if its header gives none").choices([
        "degrees",
        "radians",
      ]),
  },
  {
    reads: TABLES,
    option: (): Option =>
      new Option("--decimal <mark>", "a table's decimal mark, if 1,234 could be either").choices(["point", "comma"]),
  },
  {
    reads: TABLES,
    option: (): Option =>
      new Option(
        "--columns <names>",
        'name a table\'s columns, as in lat,lon,skip,value; "skip" is not read',
      ).argParser(nameList),
  },
  {
    reads: TABLES,
    option: (): Option =>
      new Option("--encoding <name>", "the code page of a text that is not Unicode (default: windows-1252)"),
  },
  {
    reads: TABLES,
    option: (): Option =>
      new Option("--max-numbers <n>", "refuse a file with more numbers (default for a table: 70000000)").argParser(
        wholeNumberFrom(1),
      ),
  },
  {
    writes: POSITIONS,
    formats: ["csv", "tsv"],
    option: (): Option =>
      new Option(
        "--coordinates <kind>",
        "how to write positions: theta-phi (the default) in radians, other angles in degrees",
      ).choices(["theta-phi", "lat-lon", "azimuth-elevation", "xyz"]),
  },
];
