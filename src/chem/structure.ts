import type { ReadEnergy } from './energy';
import type { Coordinates } from './geometry';
import type { Graph } from './graph';
import type { Notice, Place } from './problem';

/** A value of a feature; null where it is undefined. */
export type Value = number | boolean | string | readonly number[] | null;

/** Values for each atom that came with the file. */
export interface FileColumn {
  name: string;
  values: Value[];
}

/** A structure in space, a flat drawing, or a graph alone. */
export type Geometry = '3d' | 'flat' | 'none';

/** One record as its file states it, before anything is worked out. */
export interface Structure {
  name: string;
  place: Required<Place>;
  /** Atomic numbers. */
  elements: Uint8Array;
  geometry: Geometry;
  coordinates?: Coordinates;
  /** The line of each atom in the file. */
  atomLines?: number[];
  graph?: Graph;
  /** Mass numbers, for a format that has no graph to hold them. */
  isotopes?: Uint16Array;
  charge?: number;
  multiplicity?: number;
  energy?: ReadEnergy;
  fields: Map<string, string>;
  atomColumns: FileColumn[];
  notices: Notice[];
}
