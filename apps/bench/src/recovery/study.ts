import type { Study } from "../experiments/part.js";
import { deconvolution, denoising, inpainting } from "./pictures.js";
import { sparseSuccess, variationSuccess } from "./success.js";

export const RECOVERY: Study = {
  name: "recovery",
  page: "compressed-sensing.md",
  parts: [inpainting, denoising, deconvolution, sparseSuccess, variationSuccess],
};
