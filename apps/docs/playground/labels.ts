/** The labels of the controls under “How to read the file”, by the read option that each sets. */
export const READ_LABELS: Record<string, string> = {
  angles: "Unit of angles",
  decimal: "Decimal mark",
  convention: "Convention of the file",
  hashRows: "Lines that start with #",
  columns: "Column names",
  missing: "Marks of missing values",
  encoding: "Encoding",
};
