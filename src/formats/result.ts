// The JSON result, which is also what the library returns. Within a format version, fields are only ever added.
import type { State } from '../chem/energy';
import type { Origin } from '../chem/molecule';
import type { Problem } from '../chem/problem';
import type { Geometry, Value } from '../chem/structure';

export const RESULT_FORMAT_VERSION = 1;

export interface Tables {
  atoms: Record<string, Value[]>;
  bonds: Record<string, Value[]>;
  molecule: Record<string, Value>;
}

export interface ConformerResult extends Tables {
  /** Its place among the molecule's conformers, from 0. */
  index: number;
  /** Its place in the file, from 1. */
  record: number;
  name: string;
  /** kJ/mol. */
  energy: number | null;
  /** kJ/mol, for each state that has one. */
  energies: Partial<Record<State, number>>;
  /** Boltzmann population. */
  weight: number | null;
  fields: Record<string, string>;
  /** Å. Only where AtomLens generated them. */
  coordinates?: number[][];
  /** For each column with nulls, why, and at which rows. */
  undefined: Record<string, { reason: string; indices: number[] }[]>;
}

export interface ReducedTables extends Tables {
  lowestEnergyConformer: number | null;
  highestEnergyConformer: number | null;
}

export interface ReducedResult extends ReducedTables {
  /** The LOWEST_ENERGY__ and HIGHEST_ENERGY__ columns of further conformers with the same energy. */
  ties: ReducedTables[];
}

export interface MoleculeResult {
  name: string;
  file: string;
  record: number;
  smiles: string | null;
  charge: number;
  chargeSource: Origin;
  multiplicity: number;
  multiplicitySource: Origin;
  geometry: Geometry | 'generated';
  elements: string[];
  /** Null where no Lewis structure was found. */
  formalCharges: number[] | null;
  /** Begin atom, end atom and Kekulé order; the order is 0 where it is unknown. */
  bonds: [number, number, number][];
  /** The indices of the bonds whose begin atom donates both electrons. */
  dativeBonds: number[];
  bondSource: 'file' | 'perceived' | 'attached SMILES';
  conformers: ConformerResult[];
  /** The indices of the conformers that the energy window left out. */
  prunedConformers: number[];
  reduced?: ReducedResult;
  problems: Problem[];
}

export interface Provenance {
  program: 'AtomLens';
  version: string;
  /** Every option of the features that were asked for, by path. */
  options: Record<string, unknown>;
  /** How the molecules were read and prepared. */
  settings: Record<string, unknown>;
  /** The unit of each feature that has one. */
  units: Record<string, string>;
}

export interface ResultDocument {
  formatVersion: typeof RESULT_FORMAT_VERSION;
  provenance: Provenance;
  molecules: MoleculeResult[];
  /** What belongs to no molecule: unreadable files and records. */
  problems: Problem[];
}

/** Turns results into text one molecule at a time, so that no table is ever held whole. */
export interface ResultWriter {
  molecule(result: MoleculeResult): Iterable<string>;
  end(problems: readonly Problem[]): string;
}
