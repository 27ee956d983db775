// The kernels of dense linear algebra.
export { addMultiple, bidiagonalStep, dotProduct, tridiagonalStep } from "../linear-algebra/reflections.js";
export { multiplyTiles, packLeft, packRight, rotateRows, substitute } from "../linear-algebra/tiles.js";
