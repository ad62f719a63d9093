import type { Conformer, Molecule } from '../chem/molecule';
import { InputError, type Notice, type Problem, listed, problemOf } from '../chem/problem';
import { type Context, type Family, type Level, Undefined } from '../features/family';
import { withCommas } from '../formats/limits';
import type { Feature } from './catalogue';
import { type Column, type Columns, emptyColumn, setCell, undefinedColumn } from './column';
import type { ResolvedOptions } from './options';

export interface ComputeRequest {
  features: readonly Feature[];
  options: ResolvedOptions;
  allowMissingHydrogens?: boolean;
  /** From 0 to 1. */
  onProgress?: (fraction: number) => void;
}

export interface Computed {
  /** For each conformer asked for. A feature that failed has a column too, undefined throughout. */
  columns: Columns[];
  problems: Problem[];
}

export function rowCount({ elements, graph }: Pick<Molecule, 'elements' | 'graph'>, level: Level): number {
  return { atom: elements.length, bond: graph.bonds.length, molecule: 1 }[level];
}

/** Why a feature cannot be computed on a molecule, with the remedy. */
export function unmetNeed(
  feature: Pick<Feature, 'needs' | 'maxAtoms'>,
  molecule: Molecule,
  allowMissingHydrogens = false,
): string | undefined {
  const { needs, maxAtoms } = feature;
  if (needs.includes('3d') && molecule.geometry !== '3d') {
    const has = molecule.geometry === 'flat' ? 'is a flat drawing' : 'has no coordinates';
    return `It needs a 3D structure, and the molecule ${has}. Use Generate 3D (--embed)`;
  }
  if (needs.includes('hydrogens') && molecule.lacksHydrogens && !allowMissingHydrogens) {
    return 'It needs all hydrogens, and the structure lacks some. Add them, or compute anyway (--allow-missing-hydrogens)';
  }
  if (needs.includes('bonds') && molecule.graph.unresolved) {
    return 'It needs bond orders, which are unknown. State the charge, or attach a SMILES (--attach-smiles)';
  }
  return molecule.elements.length > maxAtoms ? `It is computed for up to ${withCommas(maxAtoms)} atoms` : undefined;
}

function contextOf(molecule: Molecule, conformer: Conformer, notify: (notice: Notice) => void): Context {
  const cache = new Map<unknown, Map<string, unknown>>();
  const context: Context = {
    molecule,
    get coordinates() {
      if (molecule.geometry === '3d' && conformer.coordinates) return conformer.coordinates;
      throw new Error('a family read coordinates without declaring that it needs them');
    },
    shared(compute, ...args) {
      const results = cache.get(compute) ?? new Map<string, unknown>();
      cache.set(compute, results);
      const key = JSON.stringify(args);
      if (!results.has(key)) results.set(key, compute(context, ...args));
      return results.get(key) as ReturnType<typeof compute>;
    },
    notify,
  };
  return context;
}

function computeFamily(
  context: Context,
  features: readonly Feature[],
  options: ResolvedOptions,
  onRow: (done: number) => void,
): Columns {
  const [{ family, level }] = features;
  const length = rowCount(context.molecule, level);
  const rows = family.compute(context, options[family.options.path]);
  if (rows instanceof Undefined)
    return new Map(features.map(({ name }) => [name, undefinedColumn(length, rows.reason)]));
  const columns = features.map(({ output }) => emptyColumn(output.type ?? 'number', length));
  const cells = features.map(({ key }) => rows[key]);
  for (let row = 0; row < length; row++) {
    for (let i = 0; i < cells.length; i++) setCell(columns[i], row, cells[i](row));
    onRow((row + 1) / length);
  }
  return new Map(features.map(({ name }, i) => [name, columns[i]]));
}

/** Computes the features on these conformers of a molecule. A family that fails costs only its own columns. */
export function computeColumns(
  molecule: Molecule,
  conformers: readonly Conformer[],
  request: ComputeRequest,
): Computed {
  const { features, options, allowMissingHydrogens, onProgress } = request;
  const notices = new Map<string, Problem>();
  const failures = new Map<string, { place: Conformer['place']; names: Set<string> }>();
  const fail = (failed: readonly Feature[], reason: string, place: Conformer['place']): Columns => {
    const failure = failures.get(reason) ?? { place, names: new Set() };
    failures.set(reason, failure);
    for (const { name } of failed) failure.names.add(name);
    return new Map(failed.map(({ name, level }) => [name, undefinedColumn(rowCount(molecule, level), reason)]));
  };

  // Columns that no conformer changes are made once.
  const common: Columns = new Map();
  const byFamily = new Map<Family, Feature[]>();
  for (const feature of features) {
    const reason = unmetNeed(feature, molecule, allowMissingHydrogens);
    if (reason) for (const [name, column] of fail([feature], reason, molecule.place)) common.set(name, column);
    else byFamily.set(feature.family, [...(byFamily.get(feature.family) ?? []), feature]);
  }
  const columns = conformers.map((conformer, position): Columns => {
    const { place } = conformer;
    const context = contextOf(molecule, conformer, (notice) => {
      if (!notices.has(notice.message)) notices.set(notice.message, { ...notice, ...place });
    });
    const own: Columns = new Map();
    [...byFamily.values()].forEach((members, step) => {
      if (common.has(members[0].name)) return;
      const report = (done: number): void =>
        onProgress?.((position + (step + done) / byFamily.size) / conformers.length);
      let computed: Columns;
      try {
        computed = computeFamily(context, members, options, report);
      } catch (error) {
        computed = fail(
          members,
          (error instanceof InputError ? error.reason : problemOf(error, place).message).replace(/\.$/, ''),
          place,
        );
      }
      const target = members.some(({ needs }) => needs.includes('3d')) ? own : common;
      for (const [name, column] of computed) target.set(name, column);
    });
    return new Map(features.map(({ name }) => [name, (own.get(name) ?? common.get(name)) as Column]));
  });
  const errors = [...failures].map(([reason, { place, names }]): Problem => ({
    severity: 'error',
    message: `${listed([...names], 2)} not computed. ${reason}.`,
    ...place,
  }));
  return { columns, problems: [...errors, ...notices.values()] };
}
