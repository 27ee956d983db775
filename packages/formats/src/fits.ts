export { fitsFormat } from "./fits/fits-format.js";
export { detectFitsSpectra, readFitsSpectra, writeFitsSpectra } from "./fits/spectra.js";
