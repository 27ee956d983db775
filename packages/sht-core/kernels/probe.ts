// Kernels that test a back end's multiply-add.
import {
  type Address,
  type Int,
  laneOf,
  loadVector,
  type Real,
  registers,
  spread,
  store,
  unrolled,
  WIDTH,
} from "./language.js";

/** a·b + c, as the kernels compute it. */
export function multiplyAdd(a: Real, b: Real, c: Real): Real {
  return laneOf(spread(a, 2) * b + c, 1);
}

/** c − a·b, likewise. */
export function multiplySubtract(a: Real, b: Real, c: Real): Real {
  return laneOf(c - spread(a, 2) * b, 1);
}

const CHAINS = 12;

/** The peak rate: twelve independent multiply-adds a turn, in registers. `data` has 14 vectors. */
export function spinMultiplyAdds(data: Address, turns: Int): void {
  const a = loadVector(data + CHAINS * WIDTH);
  const b = loadVector(data + (CHAINS + 1) * WIDTH);
  const x = registers(CHAINS, (i) => loadVector(data + i * WIDTH));
  for (let turn = 0; turn < turns; turn++) for (const i of unrolled(CHAINS)) x[i] = x[i] * a + b;
  for (const i of unrolled(CHAINS)) store(data + i * WIDTH, x[i]);
}
