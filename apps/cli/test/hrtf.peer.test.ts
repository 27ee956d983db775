import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { cli, scratch } from "./harness.js";
import { python, toolJson } from "./peers.js";

const KEMAR = join(process.env.OPTISPHERE_DATA ?? "", "MIT_KEMAR_normal_pinna.sofa");
const withKemar = test.skipIf(!existsSync(KEMAR));

/** The measures, in NumPy and SciPy alone. */
const MEASURES = `
    import h5py, json, math, numpy as np, scipy.io.wavfile, scipy.signal, scipy.special
    f = h5py.File(args[0])
    h, rate = f["Data.IR"][:], f["Data.SamplingRate"][0]
    az, el = np.radians(f["SourcePosition"][:, :2].T)
    def band(x, low, high):
        hertz = np.fft.rfftfreq(512, 1 / rate)
        return abs(np.fft.rfft(x, 512))[..., (hertz >= low) & (hertz <= high)]
    def level_error(x, y): return np.sqrt(np.mean((20 * np.log10(band(x, 200, 16e3) / band(y, 200, 16e3))) ** 2, -1)).mean()
    def onset(x):
        fine = abs(scipy.signal.resample(x, 10 * x.shape[-1], axis=-1))
        return np.argmax(fine >= 0.1 * fine.max(-1, keepdims=True), -1) / 10 / rate * 1e6
    def db(x, y): return 10 * np.log10(np.mean(x ** 2) / np.mean(y ** 2))`;

withKemar.each([1, 3, 7])(
  "plane waves in AmbiX through the decoder of order %i sound as KEMAR does",
  async (order) => {
    const wav = scratch()("decoder.wav");
    const { stderr } = await cli(`hrtf decoder ${KEMAR} --order ${order} -o ${wav}`);
    const found = python(
      `${MEASURES}
    wav_rate, w = scipy.io.wavfile.read(args[1])
    def play(az, el):
        sn3d = [math.sqrt((2 - (m == 0)) * math.factorial(l - abs(m)) / math.factorial(l + abs(m))) * (-1) ** m
                * scipy.special.lpmv(abs(m), l, np.sin(el)) * (np.cos(m * az) if m >= 0 else np.sin(-m * az))
                for l in range(${order + 1}) for m in range(-l, l + 1)]
        return np.einsum("c...,tec->...et", np.array(sn3d), w.reshape(len(w), 2, -1))
    x, left = play(az, el), play(np.pi / 2, 0)
    low = scipy.signal.lfilter(*scipy.signal.butter(4, 1200, fs=rate), left)
    print(json.dumps(dict(rate=wav_rate, type=str(w.dtype), level=level_error(x, h),
        treble=db(band(x, 8e3, 16e3), band(h, 8e3, 16e3)), down=db(play(0, -np.pi / 2), h), louder=db(*left),
        earlier=(np.correlate(low[1], low[0], "full").argmax() - len(w) + 1) / rate * 1e6)))`,
      KEMAR,
      wav,
    );
    expect(found).toMatchObject({ rate: 44100, type: "float32" });
    expect(found.level).toBeLessThan({ 1: 5.5, 3: 3.7, 7: 2.2 }[order] ?? 0);
    expect(stderr).toContain(`${found.level.toFixed(1)} dB off`);
    expect(Math.abs(found.treble)).toBeLessThan(1);
    expect(Math.abs(found.down)).toBeLessThan(5);
    expect(found.louder).toBeGreaterThan(3);
    expect(found.earlier).toBeGreaterThan(300);
  },
  60_000,
);

withKemar.each([
  [144, 2.2, 10],
  [64, 3, 10],
])(
  "from %i of KEMAR's directions, the others are within %f dB and %i µs",
  async (count, level, delay) => {
    const file = scratch();
    const choose = `${MEASURES}
    k = np.arange(${count}) + 0.5
    z, turn = 1 - k / ${count} * (1 + np.sin(np.radians(40))), np.pi * (1 + 5 ** 0.5) * k
    kept = np.unique((np.outer(z, np.sin(el)) + np.outer(np.sqrt(1 - z * z), np.cos(el)) * np.cos(turn[:, None] - az)).argmax(1))`;
    python(
      `${choose}
    import netCDF4
    with netCDF4.Dataset(args[1], "w") as g:
        g.setncatts(dict(Conventions="SOFA", SOFAConventions="SimpleFreeFieldHRIR", DataType="FIR", License="Cite us"))
        for name, size in dict(I=1, C=3, R=2, N=512, M=len(kept)).items(): g.createDimension(name, size)
        g.createVariable("Data.IR", "f8", tuple("MRN"))[:] = h[kept]
        g.createVariable("Data.SamplingRate", "f8", "I")[:] = rate
        g.createVariable("SourcePosition", "f8", tuple("MC"))[:] = f["SourcePosition"][:][kept]
        g["SourcePosition"].setncatts(dict(Type="spherical", Units="degree, degree, metre"))`,
      KEMAR,
      file("few.sofa"),
    );
    const { stderr } = await cli(`hrtf upsample ${file("few.sofa")} --at ${KEMAR} -o ${file("all.sofa")}`);
    const found = python(
      `${choose}
    others = np.setdiff1d(np.arange(len(h)), kept)
    x, y = h5py.File(args[1])["Data.IR"][:][others], h[others]
    print(json.dumps(dict(kept=len(kept), level=level_error(x, y), delay=abs(np.diff(onset(x) - onset(y))).mean())))`,
      KEMAR,
      file("all.sofa"),
    );
    expect(found.kept).toBe(count);
    expect(found.level).toBeLessThan(level);
    expect(found.delay).toBeLessThan(delay);
    // Its own figure comes from fewer directions, with wider holes.
    expect(Number(/([\d.]+) dB off/.exec(stderr)?.[1]) / found.level).toSatisfy(
      (ratio: number) => ratio > 0.9 && ratio < 1.5,
    );
    expect(toolJson("mysofa2json", "-c", file("all.sofa")).Attributes.License).toBe("Cite us");
  },
  240_000,
);
