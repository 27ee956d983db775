// What the commands do with an image. They import this file only when they meet one.
export { fitImage, forwardImage } from "./analyse-image.js";
export { convertImage } from "./convert-image.js";
export { evaluateImage } from "./evaluate-image.js";
