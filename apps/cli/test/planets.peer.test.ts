import { expect, it } from "vitest";
import { csv, output, scratch } from "./harness.js";
import { python } from "./peers.js";

const L = 7;
const HEADER_FLAGS = "--gm 3.986004415e14 --reference-radius 6378136.3 --model-name test".split(" ");

/** The complex coefficients of a real field. */
const rows: number[][] = [];
for (let l = 0; l < L; l++) {
  for (let m = -l; m <= l; m++) {
    const [re, im] = [Math.cos(3 * l + Math.abs(m)), m === 0 ? 0 : Math.sin(l + 5 * Math.abs(m))];
    rows.push(m < 0 ? [l, m, (-1) ** m * re, -((-1) ** m) * im] : [l, m, re, im]);
  }
}

// Sums the written rows with the geodesists' functions, and the input with SciPy's harmonics.
const COMPARE = `
  import numpy as np
  from scipy.special import factorial, lpmv, sph_harm
  path, norm, phase, given = args
  lines, header = open(path).read().splitlines(), {}
  if path.endswith(".gfc"):
      end = next(i for i, line in enumerate(lines) if line.startswith("end_of_head"))
      header = dict(line.split() for line in lines[:end] if len(line.split()) == 2)
      l, m, C, S = np.loadtxt(path, skiprows=end + 1, usecols=(1, 2, 3, 4), unpack=True)
  else:
      l, m, C, S = np.loadtxt(path, unpack=True)
  schmidt = np.sqrt((2 - (m == 0)) * factorial(l - m) / factorial(l + m))
  full = schmidt * np.sqrt(2 * l + 1)
  scale = {"4pi": full, "schmidt": schmidt, "real": full / np.sqrt(4 * np.pi), "unnormalized": 1}[norm]
  theta, phi = np.random.default_rng(1).uniform(0, [np.pi, 2 * np.pi], (80, 2)).T[:, :, None]
  P = scale * lpmv(m, l, np.cos(theta)) * (1 if phase == "yes" else (-1) ** m)
  written = (P * (C * np.cos(m * phi) + S * np.sin(m * phi))).sum(1)
  n, k, re, im = np.array(json.loads(given)).T
  truth = ((re + 1j * im) * sph_harm(k, n, phi, theta)).sum(1)
  ordered = list(zip(l, m)) == [(i, j) for i in range(${L}) for j in range(i + 1)]
  emit({"error": abs(written - truth).max(), "ordered": ordered, "header": header})
`;

it.each([
  ["model.sh", "4pi", "no"],
  ["model.sh", "schmidt", "yes"],
  ["model.sh", "real", "no"],
  ["model.sh", "unnormalized", "no"],
  ["model.gfc", "4pi", "no"],
  ["model.gfc", "unnormalized", "no"],
])("NumPy and SciPy find the same field in %s as %s, phase %s", async (name, convention, phase) => {
  const file = scratch()(name);
  const flags = ["--to", convention, "--to-condon-shortley", phase, ...HEADER_FLAGS];
  await output(["convert", "-", ...flags, "-o", file], csv("l,m,re,im", rows));
  const { error, ordered, header } = python(COMPARE, file, convention, phase, JSON.stringify(rows));
  // 49 terms of order 1, each good to a few roundings.
  expect(error).toBeLessThan(1e-12);
  expect(ordered).toBe(true);
  if (!name.endsWith(".gfc")) return;
  expect([header.earth_gravity_constant, header.radius, header.max_degree].map(Number)).toEqual([
    3.986004415e14,
    6378136.3,
    L - 1,
  ]);
  expect(header.norm).toBe(convention === "4pi" ? "fully_normalized" : "unnormalized");
});
