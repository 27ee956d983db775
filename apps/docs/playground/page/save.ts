/** Hands a file to the browser as a download. */
export function save(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  // Some browsers start to read the file only after the user has answered a prompt.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
