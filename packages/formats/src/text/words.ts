/** A name that can stand on a `#` line as it is, such as a convention's. */
export const ONE_WORD = /^[\w.-]{1,64}$/;

/** "1 row" or "2 rows". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
