export { sofaFormat } from "./sofa/sofa-format.js";
