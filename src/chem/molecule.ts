import type { ReadEnergy, State } from './energy';
import type { Coordinates } from './geometry';
import type { Graph } from './graph';
import type { Drawing } from './molblock';
import type { Place, Problem } from './problem';
import type { FileColumn, Geometry } from './structure';

/** `inferred`: from the best Lewis structure or the electron count. `assumed`: nothing could tell. */
export type Origin = 'user' | 'file' | 'inferred' | 'assumed';

export interface ChargeState {
  charge: number;
  chargeSource: Origin;
  multiplicity: number;
  multiplicitySource: Origin;
}

export interface Conformer {
  /** Its place in the run of conformers, from 0. */
  index: number;
  name: string;
  place: Required<Place>;
  coordinates?: Coordinates;
  atomLines?: number[];
  fields: Map<string, string>;
  atomColumns: FileColumn[];
  /** kJ/mol, for the states whose energy is known with its unit. */
  energies: Partial<Record<State, number>>;
  readEnergy?: ReadEnergy;
  /** Boltzmann population, where energies allow one. */
  weight?: number;
  /** Outside the energy window, or without an energy where other conformers have one. */
  invalid?: 'pruned' | 'no energy';
}

/** One graph with one or more conformers: what features are computed on. */
export interface Molecule extends ChargeState {
  name: string;
  place: Required<Place>;
  elements: Uint8Array;
  graph: Graph;
  bondSource: 'file' | 'perceived' | 'attached SMILES';
  geometry: Geometry;
  /** The coordinates were generated, not read. */
  embedded: boolean;
  lacksHydrogens: boolean;
  conformers: Conformer[];
  /** The conformers are only a part of their run, so nothing is averaged over them. */
  partial: boolean;
  problems: Problem[];
}

export function drawingOf(molecule: Molecule, { coordinates }: Conformer = molecule.conformers[0]): Drawing {
  return { elements: molecule.elements, graph: molecule.graph, coordinates, is3d: molecule.geometry === '3d' };
}
