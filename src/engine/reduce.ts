import type { Conformer, Molecule } from '../chem/molecule';
import { maximum, minimum, range, sum } from '../chem/numeric';
import { type Notice, listed } from '../chem/problem';
import { Undefined } from '../features/family';
import type { ColumnInfo } from './catalogue';
import { type Column, type Columns, emptyColumn, setCell, undefinedColumn } from './column';
import { rowCount } from './compute';
import type { Settings } from './settings';

const REDUCTIONS = {
  MEAN: 'mean',
  MIN: 'minimum',
  MAX: 'maximum',
  LOWEST_ENERGY: 'lowest-energy conformer',
  HIGHEST_ENERGY: 'highest-energy conformer',
  BOLTZMANN: 'Boltzmann average',
};
type Reduction = keyof typeof REDUCTIONS;

export interface ReducedColumns {
  columns: Columns;
  lowestEnergyConformer: number | null;
  highestEnergyConformer: number | null;
}

export interface Reduced extends ReducedColumns {
  /** Further conformers of the lowest or highest energy. */
  ties: ReducedColumns[];
  notices: Notice[];
}

interface Member {
  conformer: Conformer;
  columns: Columns;
}

const isNumeric = ({ type }: ColumnInfo): boolean => type === 'number' || type === 'boolean';
const picksConformer = (reduction: Reduction): boolean => reduction.endsWith('_ENERGY');

/** The reduced columns in BONAFIDE's order. Text and vectors are picked from a conformer, but never averaged. */
export function describeReduced(infos: readonly ColumnInfo[]): ColumnInfo[] {
  return (Object.keys(REDUCTIONS) as Reduction[]).flatMap((reduction) =>
    infos
      .filter((info) => picksConformer(reduction) || isNumeric(info))
      .map((info) => ({
        ...info,
        name: `${reduction}__${info.name}`,
        title: `${info.title}, ${REDUCTIONS[reduction]}`,
        type: picksConformer(reduction) ? info.type : 'number',
      })),
  );
}

/** Reduces the columns of `conformers`, which are the molecule's kept ones. */
export function reduceConformers(
  molecule: Molecule,
  conformers: readonly Conformer[],
  columns: readonly Columns[],
  infos: readonly ColumnInfo[],
  { keepInvalid }: Settings,
): Reduced {
  const members = conformers
    .map((conformer, i) => ({ conformer, columns: columns[i] }))
    .filter(({ conformer }) => keepInvalid || !conformer.invalid);
  const weighted = members.filter(({ conformer }) => conformer.weight !== undefined);
  const energyOf = ({ conformer }: Member): number => conformer.energies.n as number;
  const [lowest, highest] = [minimum, maximum].map((extreme) => {
    const energy = extreme(weighted.map(energyOf));
    return weighted.filter((member) => energyOf(member) === energy);
  });
  const [first, ...ties] = range(Math.max(1, lowest.length, highest.length)).map((rank) =>
    pick(infos, lowest[rank], highest[rank]),
  );

  const gapped = new Set<string>();
  for (const info of infos.filter(isNumeric)) {
    const summaries = summarise(members, info.name, rowCount(molecule, info.level), () => gapped.add(info.name));
    for (const [reduction, column] of Object.entries(summaries))
      first.columns.set(`${reduction}__${info.name}`, column);
  }
  const withoutEnergy = (level: ColumnInfo['level']): Column =>
    undefinedColumn(rowCount(molecule, level), 'There are no usable energies');
  const ordered: Columns = new Map(
    describeReduced(infos).map(({ name, level }) => [name, first.columns.get(name) ?? withoutEnergy(level)]),
  );

  const indices = (tied: Member[]): string => listed(tied.map(({ conformer }) => conformer.index));
  const unaveraged = infos.filter((info) => !isNumeric(info)).map(({ name }) => name);
  const messages = [
    !weighted.length && 'Without usable energies, only the mean, minimum and maximum are given.',
    lowest.length > 1 && `Conformers ${indices(lowest)} share the lowest energy. The values of each are given.`,
    highest.length > 1 && `Conformers ${indices(highest)} share the highest energy. The values of each are given.`,
    gapped.size && `${listed([...gapped], 2)}: undefined in some conformers, so reduced over the others.`,
    unaveraged.length && `${listed(unaveraged, 2)}: text and vectors are not averaged.`,
  ];
  const notices = messages.flatMap((message): Notice[] => (message ? [{ severity: 'warning', message }] : []));
  return { ...first, columns: ordered, ties, notices };
}

function pick(infos: readonly ColumnInfo[], lowest?: Member, highest?: Member): ReducedColumns {
  const columns: Columns = new Map();
  for (const [reduction, member] of [
    ['LOWEST_ENERGY', lowest],
    ['HIGHEST_ENERGY', highest],
  ] as const) {
    for (const { name } of infos) {
      const column = member?.columns.get(name);
      if (column) columns.set(`${reduction}__${name}`, column);
    }
  }
  return {
    columns,
    lowestEnergyConformer: lowest?.conformer.index ?? null,
    highestEnergyConformer: highest?.conformer.index ?? null,
  };
}

function summarise(
  members: readonly Member[],
  name: string,
  length: number,
  onGap: () => void,
): Partial<Record<Reduction, Column>> {
  const [MEAN, MIN, MAX, BOLTZMANN] = range(4).map(() => emptyColumn('number', length));
  const sources = members.map(({ conformer, columns }) => ({ weight: conformer.weight, column: columns.get(name) }));
  for (let row = 0; row < length; row++) {
    const defined = sources.filter(({ column }) => column && !column.reasons.has(row));
    if (!defined.length) {
      const reason = new Undefined(sources[0].column?.reasons.get(row) ?? 'The file gives no value');
      for (const column of [MEAN, MIN, MAX, BOLTZMANN]) setCell(column, row, reason);
      continue;
    }
    if (defined.length < sources.length) onGap();
    const values = defined.map(({ column }) => Number(column?.values[row]));
    const weights = defined.map(({ weight = 0 }) => weight);
    setCell(MEAN, row, sum(values) / values.length);
    setCell(MIN, row, minimum(values));
    setCell(MAX, row, maximum(values));
    setCell(BOLTZMANN, row, sum(values.map((value, i) => value * weights[i])) / sum(weights));
  }
  return sources.some(({ weight }) => weight !== undefined) ? { MEAN, MIN, MAX, BOLTZMANN } : { MEAN, MIN, MAX };
}
