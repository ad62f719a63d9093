// The messages between the extension host and the page, and how both write a value.

export type CellValue = number | boolean | string | readonly number[] | null;

export interface NoticeView {
  severity: 'error' | 'warning' | 'info';
  text: string;
  /** A line of the file that the notice is about, from 1. */
  line?: number;
}

export interface ColumnView {
  name: string;
  title: string;
  meaning: string;
  unit: string | null;
  type: 'number' | 'boolean' | 'text' | 'vector';
  components?: readonly string[];
  values: Float64Array | CellValue[];
  /** Why a row is undefined, for the rows that are. */
  reasons: Record<number, string>;
}

export interface ConformerView {
  /** Its place among the conformers that are shown. */
  position: number;
  count: number;
  /** Its place among all conformers of the molecule, as exports give it. */
  index: number;
  /** kJ/mol above the lowest. */
  relativeEnergy: number | null;
  weight: number | null;
  fields: [string, string][];
}

export interface MoleculeView {
  /** Its place in the file, from 0. */
  index: number;
  name: string;
  formula: string;
  symbols: string[];
  /** x, y and z of each atom, in Å. */
  coordinates: Float64Array;
  bonds: { begin: number; end: number; order: number; dative?: boolean }[];
  charge: { value: number; source: string };
  multiplicity: { value: number; source: string };
  conformer: ConformerView;
  reduced: boolean;
  /** The ways out of what keeps 3D features from being computed. */
  remedies: ('generate3D' | 'allowMissingHydrogens')[];
}

export type Content =
  { kind: 'unreadable'; index: number } | { kind: 'molecule'; molecule: MoleculeView; columns: ColumnView[] };

export type HostMessage =
  | { type: 'content'; content: Content; notices: NoticeView[] }
  | { type: 'file'; molecules: number; complete: boolean; notices: NoticeView[] }
  /** From 0 to 1 while features are computed, and null after. */
  | { type: 'progress'; fraction: number | null };

export const PAGE_ACTIONS = [
  'featurize',
  'exportTable',
  'setCharge',
  'setMultiplicity',
  'editSettings',
  'setOption',
  'generate3D',
  'allowMissingHydrogens',
] as const;
export type PageAction = (typeof PAGE_ACTIONS)[number];

export type PageMessage =
  | { type: 'ready' }
  | { type: 'action'; action: PageAction }
  | { type: 'openAsText'; line?: number }
  | { type: 'showMolecule'; index: number }
  | { type: 'showConformer'; position: number }
  | { type: 'showReduced'; reduced: boolean }
  | { type: 'cancel' };

export function valueAt({ values, reasons }: Pick<ColumnView, 'values' | 'reasons'>, row: number): CellValue {
  return row in reasons ? null : values[row];
}

/** For reading, not for storing: exports keep every digit. */
export function formatValue(value: CellValue): string {
  if (value === null) return 'undefined';
  if (typeof value === 'object') return value.map(formatValue).join(', ');
  if (typeof value !== 'number' || Number.isInteger(value)) return String(value);
  const size = Math.abs(value);
  return size < 1e-3 ? value.toExponential(3) : value.toFixed(size < 10 ? 4 : size < 1000 ? 3 : 1);
}

/** A cell with its unit, or with the reason why it is undefined. */
export function describeCell(column: ColumnView, row: number): string {
  const value = valueAt(column, row);
  if (value === null) return `undefined: ${column.reasons[row]}`;
  return column.unit ? `${formatValue(value)} ${column.unit}` : formatValue(value);
}
