// What the optisphere apps of one version share about text tables. It is not a stable interface.

export { type ColumnOutline, type ColumnUse, outlineTable, type TableOutline } from "./csv/outline.js";
export { roleOf } from "./table/column-names.js";
