import type { Conformer, Molecule } from '../chem/molecule';
import type { Problem } from '../chem/problem';
import type { ColumnInfo } from '../engine/catalogue';
import type { Column } from '../engine/column';
import type { RunOptions, WorkerPool } from '../engine/pool';
import { describeReduced } from '../engine/reduce';
import type { Request } from '../engine/request';
import type { Table } from '../engine/table';
import type { ColumnView } from '../protocol';

/** One conformer, or the reduction over several. */
export type Scope = Conformer | Conformer[];

export interface ShownColumns {
  columns: ColumnView[];
  problems: Problem[];
}

const SCOPES_KEPT = 64;

/** A molecule with the tables computed for it so far. It is replaced whenever its file or its settings change. */
export class LoadedMolecule {
  /** By scope and options. Each table adds features to those before it. */
  private readonly tables = new Map<string, Table[]>();

  constructor(
    readonly molecule: Molecule,
    private readonly pool: WorkerPool,
  ) {}

  /** What is there already, without computing. */
  known(scope: Scope, request: Request): ShownColumns {
    const tables = this.tables.get(keyOf(scope, request)) ?? [];
    const fromFile = tables[0]?.infos.filter(({ name }) => name.startsWith('file-')).map(({ name }) => name) ?? [];
    const used = new Set<Table>();
    const columns = [...request.features, ...fromFile].flatMap((name) => {
      const table = tables.find((each) => infoIn(each, name));
      const info = table && infoIn(table, name);
      if (!table || !info) return [];
      used.add(table);
      const [infos, values] = table.reduced
        ? [describeReduced([info]), table.reduced.columns]
        : [[info], table.columns[0]];
      return infos.flatMap((each) => (values?.has(each.name) ? [viewOf(each, values.get(each.name) as Column)] : []));
    });
    return { columns, problems: [...used].flatMap(({ problems }) => problems) };
  }

  private missing(scope: Scope, request: Request): string[] | undefined {
    const tables = this.tables.get(keyOf(scope, request));
    const features = request.features.filter((name) => !tables?.some((table) => infoIn(table, name)));
    return tables && !features.length ? undefined : features;
  }

  async compute(scope: Scope, request: Request, control: RunOptions<'tabulate'>): Promise<ShownColumns> {
    const features = this.missing(scope, request);
    if (features) {
      const molecule = { ...this.molecule, conformers: [scope].flat() };
      const settings = { ...request.settings, reduce: Array.isArray(scope) };
      const table = await this.pool.run('tabulate', { molecule, request: { ...request, features, settings } }, control);
      const key = keyOf(scope, request);
      this.tables.set(key, [...(this.tables.get(key) ?? []), table]);
      if (this.tables.size > SCOPES_KEPT)
        this.tables.delete([...this.tables.keys()].find((other) => other !== key) as string);
    }
    return this.known(scope, request);
  }
}

const keyOf = (scope: Scope, { options }: Request): string =>
  JSON.stringify([Array.isArray(scope) ? 'reduced' : scope.index, options]);

const infoIn = ({ infos }: Table, name: string): ColumnInfo | undefined => infos.find((info) => info.name === name);

function viewOf({ name, title, meaning, unit, type, components }: ColumnInfo, { values, reasons }: Column): ColumnView {
  return { name, title, meaning, unit, type, components, values, reasons: Object.fromEntries(reasons) };
}
