import {
  type Coordinates,
  type Vector,
  add,
  centroid,
  cross,
  dot,
  norm,
  positionOf,
  scale,
  subtract,
  unit,
} from '../../chem/geometry';
import { Undefined } from '../family';

export type Rotation = (vector: Vector) => Vector;

export const NO_ROTATION: Rotation = (vector) => vector;

/** Å. Shorter than this, a vector's direction is rounding noise. */
const DEGENERATE = 1e-6;
const DOWN: Vector = [0, 0, -1];

/** SambVca's frame about an atom: the z-axis atoms lie along -z, and the plane atoms in the xz plane. */
export function octantFrame(
  xyz: Coordinates,
  atom: number,
  zAxisAtoms: number[],
  planeAtoms: number[],
): Rotation | Undefined {
  if (!zAxisAtoms.length) return NO_ROTATION;
  const towards = (atoms: number[]): Vector => subtract(centroid(xyz, atoms), positionOf(xyz, atom));
  if (norm(towards(zAxisAtoms)) < DEGENERATE)
    return new Undefined('The atom is at the centre of z_axis_atoms, so they give no axis');
  const axis = unit(towards(zAxisAtoms));
  if (!planeAtoms.length) return shortestTurnDown(axis);
  const normal = cross(towards(planeAtoms), axis);
  if (norm(normal) < DEGENERATE)
    return new Undefined('xz_plane_atoms lie on the z axis of this atom, so they give no plane');
  const [y, z] = [unit(normal), scale(axis, -1)];
  const x = cross(y, z);
  return (vector) => [dot(vector, x), dot(vector, y), dot(vector, z)];
}

/** By the quaternion halfway between the two directions. From straight up, where any would do, it turns as morfeus does. */
function shortestTurnDown(axis: Vector): Rotation {
  const real = 1 + dot(axis, DOWN);
  let imaginary = cross(axis, real < DEGENERATE ? [0, 0, 1] : DOWN);
  if (real < DEGENERATE && norm(imaginary) < DEGENERATE) imaginary = cross(axis, [1, 0, 0]);
  const factor = 2 / (real * real + dot(imaginary, imaginary));
  return (vector) => {
    const across = cross(imaginary, vector);
    return add(vector, scale(add(scale(across, real), cross(imaginary, across)), factor));
  };
}
