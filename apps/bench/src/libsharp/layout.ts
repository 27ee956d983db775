/**
 * Our real coefficients r as libsharp stores them: complex, m ≥ 0 only, order by order.
 * a(l,0) = r(l,0) and a(l,m) = (−1)^m [r(l,m) − i r(l,−m)] / √2.
 */
export function toLibsharpLayout(coefficients: Float64Array, bandLimit: number): Float64Array {
  const packed = new Float64Array(bandLimit * (bandLimit + 1));
  let at = 0;
  for (let m = 0; m < bandLimit; m++) {
    const scale = m === 0 ? 1 : (-1) ** m * Math.SQRT1_2;
    for (let l = m; l < bandLimit; l++) {
      packed[at++] = scale * coefficients[l * l + l + m];
      packed[at++] = m === 0 ? 0 : -scale * coefficients[l * l + l - m];
    }
  }
  return packed;
}
