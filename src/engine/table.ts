import type { Conformer, Molecule } from '../chem/molecule';
import type { Problem } from '../chem/problem';
import { type ColumnInfo, describeFeature, selectFeatures } from './catalogue';
import { type Columns, columnsFromFile, describeFileColumns } from './column';
import { computeColumns } from './compute';
import { type Reduced, reduceConformers } from './reduce';
import type { Request } from './request';

/** The features of some conformers beside their file's own columns: what both an export and the editor show. */
export interface Table {
  infos: ColumnInfo[];
  /** For each conformer. */
  columns: Columns[];
  reduced?: Omit<Reduced, 'notices'>;
  problems: Problem[];
}

export function tabulate(
  molecule: Molecule,
  conformers: readonly Conformer[],
  request: Request,
  onProgress?: (fraction: number) => void,
): Table {
  const { options, settings } = request;
  const { place } = molecule;
  const features = selectFeatures(request.features);
  const infos = [...features.map((feature) => describeFeature(feature, options)), ...describeFileColumns(conformers)];
  const computed = computeColumns(molecule, conformers, {
    features,
    options,
    onProgress,
    allowMissingHydrogens: settings.allowMissingHydrogens,
  });
  const columns = conformers.map(
    (conformer, i) => new Map([...computed.columns[i], ...columnsFromFile(conformer.atomColumns)]),
  );
  const table: Table = { infos, columns, problems: computed.problems };
  if (settings.reduce && molecule.partial) {
    table.problems.push({
      severity: 'error',
      message: 'Nothing was reduced: the run of conformers is too long to hold at once.',
      ...place,
    });
  } else if (settings.reduce) {
    const { notices, ...reduced } = reduceConformers(molecule, conformers, columns, infos, settings);
    table.reduced = reduced;
    table.problems.push(...notices.map((notice) => ({ ...notice, ...place })));
  }
  return table;
}
