import { excerpt, FormatError } from "../format-error.js";
import { BlockColumn } from "../table/block-column.js";
import type { TableReadOptions } from "../table/options.js";
import type { Mark, Spelling } from "./spelling.js";

/** Where a cell is, and what it says. */
export interface Cell {
  readonly text: string;
  readonly line: number;
  readonly row: number;
  readonly column: number;
}

/** What the cells so far show about one mark. */
interface Evidence {
  marksDecimals?: Cell;
  groupsThousands?: Cell;
  firstDoubt?: Cell;
  doubtCount: number;
  /** The row and the column of each ambiguous cell that came before either sign. */
  readonly doubts: BlockColumn<Float64Array>;
}

const MARKS = { point: ".", comma: "," } as const;
/** With more ambiguous cells than this, thousands are asked about, not corrected. */
const MAX_DOUBTS = 1 << 20;
const SETTING = ["decimal", "point or comma"] as const;

/** Settles, from a whole table, whether 1,234 and 1.234 are about one or about a thousand. */
export class DecimalMarks {
  private readonly stated: Mark | undefined;
  private readonly evidence: Record<Mark, Evidence> = {
    ".": { doubtCount: 0, doubts: new BlockColumn(Float64Array) },
    ",": { doubtCount: 0, doubts: new BlockColumn(Float64Array) },
  };

  constructor(
    { decimal }: TableReadOptions,
    /** Whether the table comes from where decimal commas are usual, as semicolons between its cells suggest. */
    private readonly commaIsLikely: boolean,
  ) {
    this.stated = decimal && MARKS[decimal];
  }

  /** Whether a plain number with a point can be taken as it stands. */
  get pointIsSettled(): boolean {
    return this.stated === undefined ? this.evidence["."].marksDecimals !== undefined : this.stated === ".";
  }

  /** A cell's value. If it is ambiguous, {@link settle} may correct it later. */
  read({ value, decimalMark, groupMark, ambiguous }: Spelling, cell: Cell): number {
    if (decimalMark === undefined) return value;
    if (this.stated !== undefined) {
      if (decimalMark === this.stated) return value;
      if (ambiguous) return Math.round(1000 * value);
      const message = `The decimal mark was given as "${this.stated}", but a cell holds ${excerpt(cell.text)}.`;
      throw new FormatError(`${message} Correct one of the two.`, { line: cell.line });
    }
    const evidence = this.evidence[decimalMark];
    if (!ambiguous) {
      evidence.marksDecimals ??= cell;
      if (groupMark !== undefined) this.evidence[groupMark].groupsThousands ??= cell;
    } else if (evidence.marksDecimals === undefined) {
      evidence.firstDoubt ??= cell;
      if (++evidence.doubtCount <= MAX_DOUBTS) for (const place of [cell.row, cell.column]) evidence.doubts.push(place);
    }
    return value;
  }

  /** Corrects the cells whose mark turned out to group thousands, and refuses those still in doubt. */
  settle(columns: readonly Float64Array[]): void {
    for (const mark of [".", ","] as const) {
      const { marksDecimals, groupsThousands, firstDoubt, doubtCount, doubts } = this.evidence[mark];
      if (marksDecimals && groupsThousands) {
        throw new FormatError(
          `"${mark}" groups thousands in ${excerpt(groupsThousands.text)}, but marks decimals in ` +
            `${excerpt(marksDecimals.text)} on line ${marksDecimals.line}. Write all numbers one way.`,
          { line: groupsThousands.line },
        );
      }
      if (marksDecimals || firstDoubt === undefined) continue;
      if (groupsThousands && doubtCount <= MAX_DOUBTS) {
        const places = doubts.take();
        for (let i = 0; i < places.length; i += 2) {
          columns[places[i + 1]][places[i]] = Math.round(1000 * columns[places[i + 1]][places[i]]);
        }
      } else if (groupsThousands || mark === "," || this.commaIsLikely || this.evidence[","].marksDecimals) {
        throw new FormatError(
          `In ${excerpt(firstDoubt.text)}, "${mark}" may mark decimals or group thousands, and no other cell shows which.`,
          { line: firstDoubt.line, setting: SETTING },
        );
      }
    }
  }
}
