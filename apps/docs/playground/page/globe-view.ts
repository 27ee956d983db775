/** The point of the sphere that faces the viewer, in radians. North is up. */
export interface View {
  readonly longitude: number;
  readonly latitude: number;
}

export function turned({ longitude, latitude }: View, east: number, north: number): View {
  return { longitude: longitude + east, latitude: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, latitude + north)) };
}

/** Turns x, y, z triples into right, up and towards the viewer. */
export function project(vectors: Float32Array, { longitude, latitude }: View): Float32Array {
  const [cosEast, sinEast] = [Math.cos(longitude), Math.sin(longitude)];
  const [cosNorth, sinNorth] = [Math.cos(latitude), Math.sin(latitude)];
  const seen = new Float32Array(vectors.length);
  for (let i = 0; i < vectors.length; i += 3) {
    const outwards = vectors[i] * cosEast + vectors[i + 1] * sinEast;
    seen[i] = vectors[i + 1] * cosEast - vectors[i] * sinEast;
    seen[i + 1] = vectors[i + 2] * cosNorth - outwards * sinNorth;
    seen[i + 2] = vectors[i + 2] * sinNorth + outwards * cosNorth;
  }
  return seen;
}
