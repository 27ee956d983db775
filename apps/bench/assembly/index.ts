import { multiplyAdd } from "../../../packages/legendre/assembly/simd";

/** Twelve independent multiply-adds a turn, all in registers. They start and end in memory, so none can be dropped. */
export function multiplyAdds(turns: i32): void {
  const a = v128.load(192);
  const b = v128.load(208);
  let x0 = v128.load(0);
  let x1 = v128.load(16);
  let x2 = v128.load(32);
  let x3 = v128.load(48);
  let x4 = v128.load(64);
  let x5 = v128.load(80);
  let x6 = v128.load(96);
  let x7 = v128.load(112);
  let x8 = v128.load(128);
  let x9 = v128.load(144);
  let x10 = v128.load(160);
  let x11 = v128.load(176);
  let left = turns;
  do {
    x0 = multiplyAdd(x0, a, b);
    x1 = multiplyAdd(x1, a, b);
    x2 = multiplyAdd(x2, a, b);
    x3 = multiplyAdd(x3, a, b);
    x4 = multiplyAdd(x4, a, b);
    x5 = multiplyAdd(x5, a, b);
    x6 = multiplyAdd(x6, a, b);
    x7 = multiplyAdd(x7, a, b);
    x8 = multiplyAdd(x8, a, b);
    x9 = multiplyAdd(x9, a, b);
    x10 = multiplyAdd(x10, a, b);
    x11 = multiplyAdd(x11, a, b);
  } while (--left > 0);
  v128.store(0, x0);
  v128.store(16, x1);
  v128.store(32, x2);
  v128.store(48, x3);
  v128.store(64, x4);
  v128.store(80, x5);
  v128.store(96, x6);
  v128.store(112, x7);
  v128.store(128, x8);
  v128.store(144, x9);
  v128.store(160, x10);
  v128.store(176, x11);
}
