export { multiplyAdd, multiplySubtract, spinMultiplyAdds } from "../probe.js";
