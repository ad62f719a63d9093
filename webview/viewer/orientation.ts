import { Quaternion, Vector3 } from '3dmol';

function longest(vectors: readonly Vector3[], fallback: Vector3): Vector3 {
  const found = vectors.reduce((a, b) => (b.lengthSq() > a.lengthSq() ? b : a));
  return found.lengthSq() > 1e-4 ? found.clone().normalize() : fallback;
}

/** The turn that lays a molecule's long axis across the screen and its broad side towards the viewer. */
export function broadsideTurn(positions: readonly Vector3[]): Quaternion {
  const centre = positions
    .reduce((total, position) => total.add(position), new Vector3())
    .divideScalar(positions.length);
  const arms = positions.map((position) => position.clone().sub(centre));
  const x = longest(arms, new Vector3(1, 0, 0));
  const across = (arm: Vector3): Vector3 => arm.clone().sub(x.clone().multiplyScalar(arm.dot(x)));
  const y = longest(arms.map(across), longest([new Vector3(0, 1, 0), new Vector3(0, 0, 1)].map(across), x));
  // Either end of an axis will do. These keep the turn small, where the formula below is stable.
  if (x.x < 0) x.negate();
  if (y.y + x.clone().cross(y).z < 0) y.negate();
  const z = x.clone().cross(y);
  const w = Math.sqrt(1 + x.x + y.y + z.z) / 2;
  return new Quaternion((z.y - y.z) / (4 * w), (x.z - z.x) / (4 * w), (y.x - x.y) / (4 * w), w);
}
