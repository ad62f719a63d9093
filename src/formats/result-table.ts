import { range } from '../chem/numeric';
import type { Value } from '../chem/structure';
import type { MoleculeResult, ResultWriter, Tables } from './result';

export type TableLevel = keyof Tables;

export interface TableColumn {
  name: string;
  /** A vector becomes this many columns, numbered from 0. */
  width?: number;
}

export interface TableLayout {
  delimiter: ',' | '\t';
  level: TableLevel;
  reduced: boolean;
  columns: TableColumn[];
}

type Scalar = Exclude<Value, readonly number[]>;

const ROW_HEADINGS = { atoms: ['index', 'element'], bonds: ['index', 'begin', 'end'], molecule: [] };
const MOLECULE_HEADINGS = ['file', 'record', 'name', 'charge', 'multiplicity'];
const CONFORMER_HEADINGS = ['conformer', 'energy_kj_mol', 'boltzmann_weight'];
const REDUCED_HEADINGS = ['lowest_energy_conformer', 'highest_energy_conformer'];

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. Undefined values are empty. */
export function formatCell(value: Scalar | undefined, delimiter: string): string {
  if (typeof value !== 'string') return String(value ?? '');
  const text = /^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(value) ? `'${value}` : value;
  // Semicolons and tabs are quoted too, as spreadsheets split at them in some locales.
  return /["\n\r\t;]/.test(text) || text.includes(delimiter) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Each block of rows: the cells that lead them, and their values. */
function* blocksOf(result: MoleculeResult, reduced: boolean): Generator<[Scalar[], Tables]> {
  const { file, charge, multiplicity } = result;
  if (!reduced) {
    for (const conformer of result.conformers) {
      const { record, name, index, energy, weight } = conformer;
      yield [[file, record, name, charge, multiplicity, index, energy, weight], conformer];
    }
  } else if (result.reduced) {
    for (const tables of [result.reduced, ...result.reduced.ties]) {
      const conformers = [tables.lowestEnergyConformer, tables.highestEnergyConformer];
      yield [[file, result.record, result.name, charge, multiplicity, ...conformers], tables];
    }
  }
}

function rowLabels(result: MoleculeResult, level: TableLevel): Scalar[][] {
  if (level === 'atoms') return result.elements.map((element, index) => [index, element]);
  return level === 'bonds' ? result.bonds.map(([begin, end], index) => [index, begin, end]) : [[]];
}

export function tableWriter({ delimiter, level, reduced, columns }: TableLayout): ResultWriter {
  const join = (cells: readonly (Scalar | undefined)[]): string =>
    cells.map((cell) => formatCell(cell, delimiter)).join(delimiter);
  const headings = [
    ...MOLECULE_HEADINGS,
    ...(reduced ? REDUCED_HEADINGS : CONFORMER_HEADINGS),
    ...ROW_HEADINGS[level],
    ...columns.flatMap(({ name, width }) => (width === undefined ? [name] : range(width).map((k) => `${name}_${k}`))),
  ];
  let pendingHeader = `${join(headings)}\n`;
  return {
    *molecule(result) {
      yield pendingHeader;
      pendingHeader = '';
      const labels = rowLabels(result, level);
      for (const [leading, tables] of blocksOf(result, reduced)) {
        const lead = join(leading);
        const values = columns.map(({ name }) =>
          level === 'molecule' ? [tables.molecule[name]] : tables[level][name],
        );
        for (const [row, label] of labels.entries()) {
          const cells: (Scalar | undefined)[] = [...label];
          columns.forEach(({ width }, column) => {
            const value = values[column]?.[row] ?? null;
            const isVector = typeof value === 'object' && value !== null;
            if (width === undefined) cells.push(isVector ? value.join(' ') : value);
            else for (let k = 0; k < width; k++) cells.push(isVector ? value[k] : k === 0 ? value : null);
          });
          yield `${lead}${cells.length ? delimiter : ''}${join(cells)}\n`;
        }
      }
    },
    end: () => pendingHeader,
  };
}
