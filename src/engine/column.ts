import type { FileColumn, Value } from '../chem/structure';
import { type Cell, Undefined, type ValueType } from '../features/family';
import type { ColumnInfo } from './catalogue';

/** The values of one feature. A row that has a reason is undefined, whatever `values` holds there. */
export interface Column {
  values: Float64Array | Value[];
  reasons: Map<number, string>;
}

/** Columns by name. */
export type Columns = Map<string, Column>;

export function emptyColumn(type: ValueType, length: number): Column {
  return {
    values: type === 'number' ? new Float64Array(length) : new Array<Value>(length).fill(null),
    reasons: new Map(),
  };
}

export function undefinedColumn(length: number, reason: string): Column {
  const column = emptyColumn('number', length);
  for (let row = 0; row < length; row++) column.reasons.set(row, reason);
  return column;
}

/** The one gate that every value passes, so that no NaN or infinity reaches a user. */
export function setCell(column: Column, row: number, cell: Cell): void {
  if (cell instanceof Undefined) column.reasons.set(row, cell.reason);
  else if (typeof cell === 'number' ? Number.isFinite(cell) : typeof cell !== 'object' || cell.every(Number.isFinite))
    column.values[row] = cell;
  else column.reasons.set(row, 'The calculation has no finite result here');
}

export function valuesOf({ values, reasons }: Column): Value[] {
  const plain: Value[] = Array.from<Value>(values);
  for (const row of reasons.keys()) plain[row] = null;
  return plain;
}

export function reasonsOf({ reasons }: Column): { reason: string; indices: number[] }[] {
  const rows = new Map<string, number[]>();
  for (const [row, reason] of reasons) {
    if (!rows.has(reason)) rows.set(reason, []);
    rows.get(reason)?.push(row);
  }
  return [...rows].map(([reason, indices]) => ({ reason, indices }));
}

export function describeFileColumn({ name, values }: FileColumn): ColumnInfo {
  const sample = values.find((value) => value !== null) ?? 0;
  const info = {
    name: `file-atom-${name}`,
    level: 'atom',
    title: name,
    meaning: 'Read from the file.',
    unit: null,
  } as const;
  if (typeof sample === 'object') return { ...info, type: 'vector', components: sample.map((_, k) => String(k)) };
  return { ...info, type: typeof sample === 'string' ? 'text' : typeof sample === 'boolean' ? 'boolean' : 'number' };
}

export function columnsFromFile(fileColumns: readonly FileColumn[]): Columns {
  return new Map(
    fileColumns.map((fileColumn) => {
      const { name, type } = describeFileColumn(fileColumn);
      const column = emptyColumn(type, fileColumn.values.length);
      fileColumn.values.forEach((value, row) =>
        setCell(column, row, value ?? new Undefined('The file gives no value')),
      );
      return [name, column];
    }),
  );
}

/** The columns that the file gives for any of these conformers. */
export function describeFileColumns(conformers: readonly { atomColumns: FileColumn[] }[]): ColumnInfo[] {
  const byName = new Map<string, ColumnInfo>();
  for (const { atomColumns } of conformers) {
    for (const column of atomColumns) if (!byName.has(column.name)) byName.set(column.name, describeFileColumn(column));
  }
  return [...byName.values()];
}
