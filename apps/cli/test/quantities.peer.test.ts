import { expect, it } from "vitest";
import { csv, output, scratch, table } from "./harness.js";
import { pythonAt } from "./peers.js";

const interpreter = process.env.OPTISPHERE_PYSHTOOLS;

const FIELDS = `
  import numpy as np, pyshtools as sh
  rng = np.random.default_rng(16)
  lat, lon = np.degrees(np.arcsin(rng.uniform(-1, 1, 100))), rng.uniform(-180, 180, 100)
  r = rng.uniform(6.36e6, 6.9e6, 100)
  power = 1 / (1.0 + np.arange(61)) ** 3
  c = sh.SHCoeffs.from_random(1e-9 * power, seed=1).coeffs
  c[0, 0, 0] = 1
  g = sh.SHCoeffs.from_random(1e9 * power, normalization="schmidt", seed=2).coeffs
  g[0, 0, 0] = 0
  sh.shio.shwrite(args[0], c)
  sh.shio.shwrite(args[1], g)
  ned = lambda v: [-v[1], v[2], -v[0]]
  at = list(zip(r, lat, lon))
  emit({
      "points": np.array([lat, lon, r]).T,
      "gravity": [ned(sh.gravmag.MakeGravGridPoint(c, 3.986e14, 6371200.0, *p)) for p in at],
      "magnetic": [ned(sh.gravmag.MakeMagGridPoint(g, 6371200.0, *p)) for p in at],
  })
`;

it.skipIf(!interpreter)("gives pyshtools' field components at 100 random positions, each to 1e-9", async () => {
  const path = scratch();
  const peer = pythonAt(interpreter, FIELDS, path("gravity.sh"), path("magnetic.sh"));
  for (const [quantity, flags] of Object.entries({ gravity: "--from 4pi --gm 3.986e14", magnetic: "--from schmidt" })) {
    const command = `evaluate ${path(`${quantity}.sh`)} ${flags} --reference-radius 6371200 --at - --quantity ${quantity}`;
    const { rows } = table(await output(command, csv("lat,lon,radius", peer.points)));
    const errors = rows.flatMap((row, i) => row.slice(2).map((value, k) => Math.abs(value / peer[quantity][i][k] - 1)));
    expect(errors).toHaveLength(300);
    expect(Math.max(...errors)).toBeLessThan(1e-9);
  }
});
