/** The labels of the controls that say how to read a file, by the read option that each sets. */
export const READ_LABELS: Record<string, string> = {
  angles: "Unit of angles",
  decimal: "Decimal mark",
  convention: "Convention of the file",
  hashRows: "Lines that start with #",
  columns: "Columns",
  missing: "Marks of missing values",
  encoding: "Encoding",
};
