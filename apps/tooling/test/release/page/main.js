import { createParallelTransform, createTransform, gridPoints, optimalGrid } from "./optisphere.js";

const grid = optimalGrid(256, { guard: 8 });
const { theta, phi } = gridPoints(grid);

// The Poisson kernel about the point (1, 2), 1/4π (1 − r²) / (1 − 2r cos γ + r²)^(3/2), has the coefficients
// rˡ Y(l, m)(1, 2). By the addition theorem, degree l holds the power r²ˡ (2l + 1) / 4π. Past l = 255, rˡ < 1e-24.
const r = 0.8;
const samples = theta.map((colatitude, i) => {
  const cosine = Math.cos(colatitude) * Math.cos(1) + Math.sin(colatitude) * Math.sin(1) * Math.cos(phi[i] - 2);
  return (1 - r * r) / (4 * Math.PI * (1 - 2 * r * cosine + r * r) ** 1.5);
});

function largestError(coefficients) {
  const dipole = [Math.sin(1) * Math.sin(2), Math.cos(1), Math.sin(1) * Math.cos(2)];
  const errors = dipole.map((part, i) => coefficients[1 + i] - r * Math.sqrt(3 / (4 * Math.PI)) * part);
  for (let l = 0; l < grid.bandLimit; l++) {
    const norm = Math.hypot(...coefficients.subarray(l * l, (l + 1) ** 2));
    errors.push(norm - r ** l * Math.sqrt((2 * l + 1) / (4 * Math.PI)));
  }
  return Math.max(...errors.map(Math.abs));
}

const sht = await createParallelTransform(grid, { real: true, threads: 2 });
const results = [await sht.forward(samples), createTransform(grid, { real: true }).forward(samples)];
await sht.dispose();
const error = Math.max(...results.map(largestError));
document.querySelector("output").textContent = JSON.stringify({ backend: sht.backend, threads: sht.threads, error });
