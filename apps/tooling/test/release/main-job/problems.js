// Small problems whose answers are known. The test reads this file, and so does libraries.js in the installed project.

export const vectorOf = (theta, phi) => [
  Math.sin(theta) * Math.cos(phi),
  Math.sin(theta) * Math.sin(phi),
  Math.cos(theta),
];

export const BAND_LIMIT = 6;
export const field = ([x, y, z]) => 1 + 3 * z - x + 4 * x * y;

/** The field in the real orthonormal basis. */
export const COEFFICIENTS = [
  Math.sqrt(4 * Math.PI),
  0,
  3 * Math.sqrt((4 * Math.PI) / 3),
  -Math.sqrt((4 * Math.PI) / 3),
  4 * Math.sqrt((4 * Math.PI) / 15),
  ...Array(BAND_LIMIT ** 2 - 5).fill(0),
];

export const TAPS = 8;
export const NEW_DIRECTION = { theta: 1, phi: 2 };

/** The left ear's taps and then the right's: a click, louder from the ear's own side. */
export const responses = ([, y]) =>
  [1 + y / 2, 1 - y / 2].flatMap((gain) => Array.from({ length: TAPS }, (_, tap) => (tap === 2 ? gain : 0)));

/** The gains of the filters W, Y, Z and X for each ear. In SN3D, W is 1 and Y is y. */
export const DECODER_GAINS = [1, 0.5, 0, 0, 1, -0.5, 0, 0];

/** S/S₀ for a fibre along (0.6, 0, 0.8), such that ln(−ln S/S₀) is P₂ of the cosine from it. */
export const attenuation = ([x, , z]) => Math.exp(-Math.exp(1.5 * (0.6 * x + 0.8 * z) ** 2 - 0.5));

/**
 * The ODF of constant solid angle is then 1/4π + 3 P₂/8π, and P₂ is 4π/5 Σ Y(2,m) Y(2,m) at the fibre. In MRtrix3's basis
 * the harmonics go with 1, xy, −yz, 3z² − 1, −xz and x² − y².
 */
export const ODF = [
  1 / Math.sqrt(4 * Math.PI),
  ...[0, 0, (3 * 0.8 ** 2 - 1) / Math.sqrt(12), -0.6 * 0.8, 0.6 ** 2 / 2].map(
    (shape) => 0.3 * Math.sqrt(15 / (4 * Math.PI)) * shape,
  ),
];

/** An axial dipole in nT, seen from twice its radius at 30° N. */
export const DIPOLE = { g10: -30000, radius: 6371200 };
export const NORTH_EAST_DOWN = [(30000 / 8) * Math.cos(Math.PI / 6), 0, (30000 / 8) * 2 * Math.sin(Math.PI / 6)];
