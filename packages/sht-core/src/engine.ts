// The transform engine, for the other optisphere packages of the same version. It is not a stable interface.
export { type DenseMatrix, DenseProduct } from "./dense/dense-product.js";
export { RingTransform } from "./transform.js";
