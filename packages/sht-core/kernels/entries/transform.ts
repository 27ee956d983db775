// The kernels of the ring engine.
export { addCauchySums, advanceStieltjes } from "../completion.js";
export { multiplyPanel } from "../dense.js";
export { convolveInPlace, scrambledSpectrum } from "../fourier/filters.js";
export { ringsToSpectra, spectraToRings } from "../fourier/rings.js";
export { packScalar, packSpin, unpackScalar, unpackSpin } from "../legendre/packing.js";
export { findStarts } from "../legendre/recurrence.js";
export { analyzeLanes, synthesizeLanes } from "../legendre/sums.js";
export { areFinite, blendRow, fold, scaleRow, unfold } from "../ring-table.js";
