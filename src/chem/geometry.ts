export type Vector = readonly [number, number, number];

/** x, y and z of each atom in turn, in Å. */
export type Coordinates = Float64Array;

export const positionOf = (xyz: Coordinates, atom: number): Vector => [
  xyz[3 * atom],
  xyz[3 * atom + 1],
  xyz[3 * atom + 2],
];

export const add = (a: Vector, b: Vector): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = (a: Vector): number => Math.sqrt(dot(a, a));
export const unit = (a: Vector): Vector => scale(a, 1 / norm(a));
export const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

export const displacement = (xyz: Coordinates, from: number, to: number): Vector =>
  subtract(positionOf(xyz, to), positionOf(xyz, from));

export function squaredDistance(xyz: Coordinates, a: number, b: number): number {
  const x = xyz[3 * a] - xyz[3 * b];
  const y = xyz[3 * a + 1] - xyz[3 * b + 1];
  const z = xyz[3 * a + 2] - xyz[3 * b + 2];
  return x * x + y * y + z * z;
}

export const distance = (xyz: Coordinates, a: number, b: number): number => Math.sqrt(squaredDistance(xyz, a, b));

/** Degrees. */
export function angleBetween(a: Vector, b: Vector): number {
  return (Math.atan2(norm(cross(a, b)), dot(a, b)) * 180) / Math.PI;
}

/** The angles, in degrees, that each pair of neighbours makes at an atom. */
export function anglesAt(xyz: Coordinates, atom: number, neighbours: readonly number[]): number[] {
  const arms = neighbours.map((neighbour) => displacement(xyz, atom, neighbour));
  return arms.flatMap((arm, i) => arms.slice(0, i).map((other) => angleBetween(arm, other)));
}

export function centroid(xyz: Coordinates, atoms: readonly number[]): Vector {
  const total = atoms.reduce<Vector>((running, atom) => add(running, positionOf(xyz, atom)), [0, 0, 0]);
  return scale(total, 1 / atoms.length);
}
