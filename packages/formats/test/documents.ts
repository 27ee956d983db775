import { csvFormat, type DataDocument, type Format } from "@optisphere/formats";

export const bytes = (text: string) => new TextEncoder().encode(text);

export const readText = (text: string, format: Format = csvFormat) => format.read?.([bytes(text)]);

export async function writeText(document: DataDocument, format: Format = csvFormat) {
  const chunks = [];
  for await (const chunk of format.write?.(document) ?? []) chunks.push(chunk);
  return Buffer.concat(chunks).toString();
}

export function* inPieces(data: Uint8Array, size: number) {
  for (let start = 0; start < data.length; start += size) yield data.subarray(start, start + size);
}
