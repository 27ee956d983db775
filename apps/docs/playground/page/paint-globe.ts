import { project, type View } from "./globe-view.js";

/** The share of the canvas that the sphere spans; the rest is room for dots on its rim. */
export const GLOBE_FILL = 0.96;

export interface GlobeScene {
  /** x, y, z of each sample in turn. */
  readonly vectors: Float32Array;
  /** The samples that were not removed. The default is all. */
  readonly kept?: Uint32Array;
}

/** Draws the near side's samples in the canvas's CSS colour: kept ones as dots, removed ones as faint rings. */
export function paintGlobe(canvas: HTMLCanvasElement, { vectors, kept }: GlobeScene, view: View): void {
  const size = Math.round(canvas.clientWidth * Math.min(devicePixelRatio, 2));
  if (canvas.width !== size) Object.assign(canvas, { width: size, height: size });
  const context = canvas.getContext("2d");
  if (!context) return;
  const count = vectors.length / 3;
  const isKept = new Uint8Array(count).fill(kept ? 0 : 1);
  for (const index of kept ?? []) isKept[index] = 1;
  const radius = (GLOBE_FILL * size) / 2;
  const dot = radius * Math.min(0.036, 0.5 / Math.sqrt(count));
  const seen = project(vectors, view);

  context.clearRect(0, 0, size, size);
  context.fillStyle = context.strokeStyle = getComputedStyle(canvas).color;
  context.lineWidth = dot / 3;
  for (let i = 0; i < count; i++) {
    const depth = seen[3 * i + 2];
    if (depth < 0) continue;
    // Dots shrink and fade towards the rim, which makes the disc read as a ball.
    context.globalAlpha = (isKept[i] ? 1 : 0.4) * Math.min(1, 0.25 + 1.5 * depth);
    const [x, y] = [size / 2 + radius * seen[3 * i], size / 2 - radius * seen[3 * i + 1]];
    context.beginPath();
    context.arc(x, y, dot * (0.6 + 0.4 * depth), 0, 2 * Math.PI);
    if (isKept[i]) context.fill();
    else context.stroke();
  }
}
