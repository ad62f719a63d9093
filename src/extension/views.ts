// What the page is told of a molecule and its problems.
import { formulaOf, symbolOf } from '../chem/elements';
import type { Conformer, Molecule } from '../chem/molecule';
import { minimum, sum } from '../chem/numeric';
import { type Problem, counted, describeProblem } from '../chem/problem';
import type { FileIndex } from '../engine/browse';
import type { Settings } from '../engine/settings';
import type { HostMessage, MoleculeView, NoticeView } from '../protocol';
import type { Entry } from './molecule-file';

const MOST_FIELD_LENGTH = 2000;

export interface Showing {
  conformers: Conformer[];
  position: number;
  reduced: boolean;
}

export function moleculeView(
  entry: Entry,
  molecule: Molecule,
  { conformers, position, reduced }: Showing,
  settings: Settings,
): MoleculeView {
  const { elements, graph, geometry, lacksHydrogens } = molecule;
  const { index, name, coordinates, energies, weight, fields } = conformers[position];
  const lowest = minimum(conformers.map((each) => each.energies.n ?? Infinity));
  const remedies: MoleculeView['remedies'] = [];
  if (!settings.embed && !graph.unresolved && (geometry !== '3d' || lacksHydrogens)) remedies.push('generate3D');
  if (!settings.allowMissingHydrogens && geometry === '3d' && lacksHydrogens) remedies.push('allowMissingHydrogens');
  return {
    index: entry.index,
    name: reduced ? molecule.name : name,
    formula: formulaOf(elements, sum(graph.implicitHydrogens)),
    symbols: Array.from(elements, symbolOf),
    coordinates: coordinates ?? entry.layout ?? new Float64Array(3 * elements.length),
    bonds: graph.bonds,
    charge: { value: molecule.charge, source: molecule.chargeSource },
    multiplicity: { value: molecule.multiplicity, source: molecule.multiplicitySource },
    conformer: {
      position,
      index,
      count: conformers.length,
      relativeEnergy: energies.n === undefined ? null : energies.n - lowest,
      weight: weight ?? null,
      fields: [...fields].map(([key, value]) => [key, value.slice(0, MOST_FIELD_LENGTH)]),
    },
    reduced,
    remedies,
  };
}

/** Messages name the command line's flags in brackets; the editor has buttons for those. */
export const withoutFlags = (text: string): string => text.replace(/ \(--[a-z-]+\)/g, '');

/** `located` is for a problem of the file, which the molecule in view does not place. */
export function noticeView(problem: Problem, located: boolean): NoticeView {
  const { severity, message, line } = problem;
  return located ? { severity, text: describeProblem(problem), line } : { severity, text: withoutFlags(message) };
}

export function fileMessage({ molecules, complete, problems, problemCount }: FileIndex): HostMessage {
  const notices = problems.map((problem) => noticeView(problem, true));
  const further = problemCount - problems.length;
  if (further) notices.push({ severity: 'error', text: `${counted(further, 'further record')} cannot be read.` });
  return { type: 'file', molecules, complete, notices };
}
