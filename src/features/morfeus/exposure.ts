// The part of an atom's sphere that no other covers, by Shrake and Rupley's points (doi:10.1016/0022-2836(73)90011-9).
import { type Vector, dot, norm, subtract } from '../../chem/geometry';
import type { Ball } from './sphere-grid';
import { surfacePoints } from './surface-points';

export interface Exposure {
  /** Å². */
  area: number;
  /** The integral of the outward normal over that area. */
  flux: Vector;
}

const BURIED: Exposure = { area: 0, flux: [0, 0, 0] };

/** A cap is its axis, then the cosines within which it covers a point, surely covers a patch, and may touch one. */
const CAP_SIZE = 6;

/** The caps that other balls cut from this one, largest first. Undefined if one swallows it whole. */
function capsOn(ball: Ball, others: readonly Ball[], patchRadius: number): Float64Array | undefined {
  const cuts: { offset: Vector; gap: number; cosine: number }[] = [];
  for (const other of others) {
    const offset = subtract(other.centre, ball.centre);
    const gap = norm(offset);
    const cosine = (ball.radius ** 2 + gap ** 2 - other.radius ** 2) / (2 * ball.radius * gap);
    if (cosine < -1) return undefined;
    if (cosine < 1) cuts.push({ offset, gap, cosine });
  }
  const caps = new Float64Array(CAP_SIZE * cuts.length);
  cuts
    .sort((a, b) => a.cosine - b.cosine)
    .forEach(({ offset, gap, cosine }, i) => {
      const opening = Math.acos(cosine);
      for (let axis = 0; axis < 3; axis++) caps[CAP_SIZE * i + axis] = offset[axis] / gap;
      caps[CAP_SIZE * i + 3] = cosine;
      caps[CAP_SIZE * i + 4] = opening > patchRadius ? Math.cos(opening - patchRadius) : Infinity;
      caps[CAP_SIZE * i + 5] = opening + patchRadius < Math.PI ? Math.cos(opening + patchRadius) : -Infinity;
    });
  return caps;
}

export function exposureOf(ball: Ball, others: readonly Ball[], density: number): Exposure {
  const { count, points, patchStart, patchCentres, patchSums, patchRadius } = surfacePoints(ball.radius, density);
  const caps = capsOn(ball, others, patchRadius);
  if (!caps) return BURIED;
  const grazing = new Int32Array(others.length);
  let exposed = 0;
  let sumX = 0;
  let sumY = 0;
  let sumZ = 0;
  patches: for (let patch = 0; patch < patchStart.length - 1; patch++) {
    const centreX = patchCentres[3 * patch];
    const centreY = patchCentres[3 * patch + 1];
    const centreZ = patchCentres[3 * patch + 2];
    let grazingCount = 0;
    for (let cap = 0; cap < caps.length; cap += CAP_SIZE) {
      const cosine = centreX * caps[cap] + centreY * caps[cap + 1] + centreZ * caps[cap + 2];
      if (cosine > caps[cap + 4]) continue patches;
      if (cosine > caps[cap + 5]) grazing[grazingCount++] = cap;
    }
    if (grazingCount === 0) {
      exposed += patchStart[patch + 1] - patchStart[patch];
      sumX += patchSums[3 * patch];
      sumY += patchSums[3 * patch + 1];
      sumZ += patchSums[3 * patch + 2];
      continue;
    }
    points: for (let at = 3 * patchStart[patch]; at < 3 * patchStart[patch + 1]; at += 3) {
      const x = points[at];
      const y = points[at + 1];
      const z = points[at + 2];
      for (let i = 0; i < grazingCount; i++) {
        const cap = grazing[i];
        if (x * caps[cap] + y * caps[cap + 1] + z * caps[cap + 2] > caps[cap + 3]) continue points;
      }
      exposed++;
      sumX += x;
      sumY += y;
      sumZ += z;
    }
  }
  const pointArea = (4 * Math.PI * ball.radius ** 2) / count;
  return { area: exposed * pointArea, flux: [sumX * pointArea, sumY * pointArea, sumZ * pointArea] };
}

/** Å³: this ball's term in the volume of a union of balls, by Gauss's theorem about `origin`. */
export function volumeTerm(ball: Ball, { area, flux }: Exposure, origin: Vector): number {
  return (dot(subtract(ball.centre, origin), flux) + ball.radius * area) / 3;
}
