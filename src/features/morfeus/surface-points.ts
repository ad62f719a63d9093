import { roundHalfToEven } from '../../chem/numeric';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const POINTS_PER_PATCH = 16;
const CACHED_POINTS = 4_000_000;

/** The Fibonacci points of a unit sphere, as morfeus places them, sorted into small patches that can be judged at once. */
export class SurfacePoints {
  /** x, y and z of each point, patch by patch. */
  readonly points: Float64Array;
  /** Patch p holds the points from `patchStart[p]` up to `patchStart[p + 1]`. */
  readonly patchStart: Int32Array;
  readonly patchCentres: Float64Array;
  /** The sum of each patch's points. */
  readonly patchSums: Float64Array;
  /** Radians: no point is further from the centre of its patch. */
  readonly patchRadius: number;

  constructor(readonly count: number) {
    const bands = Math.ceil(Math.sqrt((Math.PI * count) / (4 * POINTS_PER_PATCH)));
    const bandStart = [0];
    for (let band = 0; band < bands; band++) {
      bandStart.push(bandStart[band] + Math.ceil(2 * bands * Math.sin((Math.PI * (band + 0.5)) / bands)));
    }
    const patches = bandStart[bands];
    const unsorted = new Float64Array(3 * count);
    const patchOf = new Int32Array(count);
    this.patchStart = new Int32Array(patches + 1);
    for (let i = 0; i < count; i++) {
      const y = (2 * i + 1) / count - 1;
      const ring = Math.sqrt(1 - y * y);
      const azimuth = ((i + 1) % count) * GOLDEN_ANGLE;
      unsorted[3 * i] = Math.cos(azimuth) * ring;
      unsorted[3 * i + 1] = y;
      unsorted[3 * i + 2] = Math.sin(azimuth) * ring;
      const band = Math.floor((Math.acos(y) / Math.PI) * bands);
      const turns = azimuth / (2 * Math.PI);
      patchOf[i] = bandStart[band] + Math.floor((turns - Math.floor(turns)) * (bandStart[band + 1] - bandStart[band]));
      this.patchStart[patchOf[i] + 1]++;
    }
    for (let patch = 0; patch < patches; patch++) this.patchStart[patch + 1] += this.patchStart[patch];

    this.points = new Float64Array(3 * count);
    this.patchSums = new Float64Array(3 * patches);
    const next = this.patchStart.slice();
    for (let i = 0; i < count; i++) {
      const slot = next[patchOf[i]]++;
      for (let axis = 0; axis < 3; axis++) {
        this.points[3 * slot + axis] = unsorted[3 * i + axis];
        this.patchSums[3 * patchOf[i] + axis] += unsorted[3 * i + axis];
      }
    }
    this.patchCentres = this.patchSums.map((value, at, sums) => {
      const start = at - (at % 3);
      return value / (Math.sqrt(sums[start] ** 2 + sums[start + 1] ** 2 + sums[start + 2] ** 2) || 1);
    });
    let leastCosine = 1;
    for (let i = 0; i < count; i++) {
      let cosine = 0;
      for (let axis = 0; axis < 3; axis++) cosine += unsorted[3 * i + axis] * this.patchCentres[3 * patchOf[i] + axis];
      leastCosine = Math.min(leastCosine, cosine);
    }
    this.patchRadius = Math.acos(leastCosine) + 1e-6;
  }
}

const cache = new Map<number, SurfacePoints>();
let cachedPoints = 0;

/** The points for a sphere of this radius, at `density` Å² a point. */
export function surfacePoints(radius: number, density: number): SurfacePoints {
  const count = Math.max(1, roundHalfToEven((4 * radius ** 2 * Math.PI) / density));
  let points = cache.get(count);
  if (!points) {
    if (cachedPoints > CACHED_POINTS) {
      cache.clear();
      cachedPoints = 0;
    }
    cache.set(count, (points = new SurfacePoints(count)));
    cachedPoints += count;
  }
  return points;
}
