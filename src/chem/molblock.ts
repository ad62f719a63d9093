import { symbolOf } from './elements';
import type { Coordinates } from './geometry';
import { type Bond, type Graph, bondsByAtom } from './graph';
import { valenceOf } from './valence';

const WEDGE_CODES = { up: 1, either: 2, down: 3 };
const RADICAL_CODES = [0, 2, 3];

/** What a connection table is written from. */
export interface Drawing {
  elements: Uint8Array;
  graph: Graph;
  coordinates?: Coordinates;
  is3d: boolean;
}

/** A V3000 connection table. Every valence is stated, so that its reader adds no hydrogens of its own. */
export function writeMolblock({ elements, graph, coordinates, is3d }: Drawing, title = ''): string {
  const atomLines = bondsByAtom(elements.length, graph.bonds).map((bonds, atom) => {
    const position = [0, 1, 2].map((axis) => (coordinates?.[3 * atom + axis] ?? 0).toFixed(6));
    const valence = valenceOf(atom, bonds) + graph.implicitHydrogens[atom];
    const properties = Object.entries({
      CHG: graph.formalCharges[atom],
      MASS: graph.isotopes[atom],
      RAD: RADICAL_CODES[graph.unpairedElectrons[atom]],
      VAL: valence || -1,
    }).flatMap(([key, value]) => (value ? [`${key}=${value}`] : []));
    return [atom + 1, symbolOf(elements[atom]), ...position, 0, ...properties].join(' ');
  });
  const table = [
    'BEGIN CTAB',
    `COUNTS ${elements.length} ${graph.bonds.length} 0 0 0`,
    'BEGIN ATOM',
    ...atomLines,
    'END ATOM',
    ...(graph.bonds.length ? ['BEGIN BOND', ...graph.bonds.map(bondLine), 'END BOND'] : []),
    'END CTAB',
  ];
  const header = [title, `  AtomLens          ${is3d ? '3D' : '2D'}`, '', '  0  0  0  0  0  0  0  0  0  0999 V3000'];
  return [...header, ...table.map((line) => `M  V30 ${line}`), 'M  END', ''].join('\n');
}

function bondLine({ begin, end, order, dative, wedge }: Bond, index: number): string {
  const type = dative ? 9 : order || 10;
  return `${index + 1} ${type} ${begin + 1} ${end + 1}${wedge ? ` CFG=${WEDGE_CODES[wedge]}` : ''}`;
}
