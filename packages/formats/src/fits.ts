export { fitsFormat } from "./fits/fits-format.js";
