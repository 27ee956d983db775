import { csv, gridRows, shuffled } from "./harness.js";

export const degrees = (radians: number) => (radians / Math.PI) * 180;

export const field = (theta: number, phi: number) =>
  1 + Math.sin(theta) * (Math.cos(phi) - 3 * Math.cos(theta) * Math.sin(phi));
export const samplesOn = async (grid: string) =>
  (await gridRows(grid)).map(([theta, phi]) => [theta, phi, field(theta, phi)]);

export const POSITIONS: Record<string, (theta: number, phi: number) => number[]> = {
  "theta,phi": (theta, phi) => [theta, phi],
  "θ (rad),ϕ (rad)": (theta, phi) => [theta, phi > Math.PI ? phi - 2 * Math.PI : phi],
  "Theta [deg],Phi [deg]": (theta, phi) => [degrees(theta), degrees(phi)],
  "lat (°),lon (°)": (theta, phi) => [90 - degrees(theta), degrees(phi)],
  "Longitude,Latitude": (theta, phi) => [((degrees(phi) + 180) % 360) - 180, 90 - degrees(theta)],
  "lat_rad,lon_rad": (theta, phi) => [Math.PI / 2 - theta, phi],
  "azimuth,elevation": (theta, phi) => [degrees(phi), 90 - degrees(theta)],
  "x,y,z": (theta, phi) => [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), Math.cos(theta)],
};
export function placed(header: string, rows: number[][], spell: (value: number) => string = String) {
  const spelt = rows.map(([theta, phi, value]) => [...POSITIONS[header](theta, phi).map(spell), value]);
  return csv(`${header},value`, shuffled(spelt));
}
