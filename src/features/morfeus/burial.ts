import { HYDROGEN } from '../../chem/elements';
import { type Coordinates, displacement, norm, positionOf } from '../../chem/geometry';
import { NeighbourGrid } from '../../chem/neighbour-grid';
import { maximum, range, sum } from '../../chem/numeric';
import { type Context, Undefined } from '../family';
import { type BuriedVolumeOptions, PATH, POINTS_PER_EDGE } from './buried-volume-options';
import { type Exposure, exposureOf, volumeTerm } from './exposure';
import { NO_ROTATION, type Rotation } from './octant-frame';
import { atomRadii } from './radii';
import { type Ball, SphereGrid, pointsPerEdge, sphereVolume } from './sphere-grid';

/** Å between the farthest atom's surface and the sphere that holds the whole molecule, as in morfeus. */
const MARGIN = 0.5;

/** Å³. */
export interface Volumes {
  total: number;
  octants: number[];
}

let lastGrid: { key: string; grid: SphereGrid } | undefined;

function gridFor(radius: number, density: number): SphereGrid {
  const key = `${radius} ${density}`;
  if (lastGrid?.key !== key) lastGrid = { key, grid: new SphereGrid(radius, pointsPerEdge(radius, density)) };
  return lastGrid.grid;
}

function volumesOn(grid: SphereGrid, balls: readonly Ball[]): Volumes {
  const { total, octants } = grid.cover(balls);
  const volume = sphereVolume(grid.radius);
  return { total: total * volume, octants: octants.map((share) => (share * volume) / 8) };
}

/** The volumes that the rest of a molecule fills around each of its atoms. */
export class Burial {
  private readonly xyz: Coordinates;
  private readonly radii: Float64Array;
  private readonly buries: boolean[];
  private readonly nearSphere: NeighbourGrid;
  private readonly touching: NeighbourGrid;
  private readonly unrotatedExposures: Exposure[] = [];

  constructor(
    context: Context,
    private readonly options: BuriedVolumeOptions,
  ) {
    this.xyz = context.coordinates;
    this.radii = atomRadii(context, PATH, options);
    this.buries = Array.from(context.molecule.elements, (element) => options.include_hs || element !== HYDROGEN);
    for (const atom of options.excluded_atoms) this.buries[atom] = false;
    this.nearSphere = new NeighbourGrid(this.xyz, options.radius + maximum(this.radii));
    this.touching = new NeighbourGrid(this.xyz, 2 * maximum(this.radii));
  }

  withinSphere(centre: number, rotate: Rotation): Volumes {
    const balls = this.ballsAbout(centre, this.nearSphere.around(centre), rotate);
    return volumesOn(gridFor(this.options.radius, this.options.density), balls);
  }

  wholeOnGrid(centre: number, rotate: Rotation): Volumes | Undefined {
    const balls = this.ballsAbout(centre, range(this.radii.length), rotate);
    if (!balls.length) return { total: 0, octants: new Array<number>(8).fill(0) };
    const radius = maximum(balls.map((ball) => norm(ball.centre) + ball.radius)) + MARGIN;
    const size = pointsPerEdge(radius, this.options.density);
    if (size > POINTS_PER_EDGE.most || size < POINTS_PER_EDGE.least) {
      return new Undefined(`The molecule is ${size} grid points across at this ${PATH}.density, which is out of range`);
    }
    return volumesOn(new SphereGrid(radius, size), balls);
  }

  wholeBySurface(centre: number, rotate: Rotation): number {
    const origin = rotate(positionOf(this.xyz, centre));
    const ballOf = (atom: number): Ball => ({ centre: rotate(positionOf(this.xyz, atom)), radius: this.radii[atom] });
    const expose = (atom: number): Exposure => {
      const others = this.touching.around(atom).filter((other) => other !== centre && this.buries[other]);
      return exposureOf(ballOf(atom), others.map(ballOf), this.options.distal_volume_sasa_density);
    };
    // Taking the centre away changes the surface of only those atoms that it touched.
    const isUnchanged = (atom: number): boolean =>
      rotate === NO_ROTATION && norm(displacement(this.xyz, centre, atom)) >= this.radii[centre] + this.radii[atom];
    const atoms = range(this.radii.length).filter((atom) => atom !== centre && this.buries[atom]);
    return sum(
      atoms.map((atom) => {
        const exposure = isUnchanged(atom) ? (this.unrotatedExposures[atom] ??= expose(atom)) : expose(atom);
        return volumeTerm(ballOf(atom), exposure, origin);
      }),
    );
  }

  private ballsAbout(centre: number, atoms: readonly number[], rotate: Rotation): Ball[] {
    return atoms
      .filter((atom) => atom !== centre && this.buries[atom])
      .map((atom) => ({ centre: rotate(displacement(this.xyz, centre, atom)), radius: this.radii[atom] }));
  }
}
