import type { JSX } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { ColumnView, MoleculeView } from '../src/protocol';
import { AtomTable } from './atom-table';
import { colouringOf } from './colour-scale';
import { type Kept, keep, kept } from './host';
import { HoverCard } from './hover-card';
import { Legend } from './legend';
import { StructureView } from './viewer/structure-view';

function useKept<Key extends keyof Kept>(key: Key): [Kept[Key], (value: Kept[Key]) => void] {
  const [value, setValue] = useState(kept()[key]);
  const update = (next: Kept[Key]): void => {
    keep({ [key]: next });
    setValue(next);
  };
  return [value, update];
}

const featureOf = (column: string): string => column.replace(/^[A-Z_]+__/, '');

/** The chosen column, or the same feature on the other side of the reduction, or the first. Empty text chooses none. */
function colouredColumn(columns: readonly ColumnView[], chosen: string | undefined): ColumnView | undefined {
  if (chosen === '') return undefined;
  const alike = columns.filter(({ name }) => featureOf(name) === featureOf(chosen ?? columns[0].name));
  return alike.find(({ name }) => name === chosen) ?? alike[0] ?? columns[0];
}

/** The structure and the table, with one colouring and one selection between them. */
export function Inspector({ molecule, columns }: { molecule: MoleculeView; columns: ColumnView[] }): JSX.Element {
  const [choice, setChoice] = useKept('colouring');
  const [selection, setSelection] = useKept('selection');
  useEffect(() => {
    if (!columns.length) return;
    // A feature that was just added is what the user wants to see.
    const before = kept().columns;
    const added =
      before && columns.find(({ name }) => !before.includes(featureOf(name)) && !name.includes('file-atom-'));
    if (added) setChoice({ name: added.name, component: 0 });
    keep({ columns: columns.map(({ name }) => featureOf(name)) });
  }, [columns]);

  const coloured = colouredColumn(columns, choice?.name);
  const component = coloured && choice && featureOf(coloured.name) === featureOf(choice.name) ? choice.component : 0;
  const colouring = useMemo(() => coloured && colouringOf(coloured, component), [coloured, component]);
  const selected =
    selection?.molecule === molecule.index && selection.atom < molecule.symbols.length ? selection.atom : undefined;
  const select = (atom: number): void => setSelection({ molecule: molecule.index, atom });
  const { fields } = molecule.conformer;
  return (
    <main>
      <StructureView
        molecule={molecule}
        colours={colouring?.colours}
        selected={selected}
        onSelect={(atom) => (atom === selected ? setSelection(undefined) : select(atom))}
        renderHover={(atom, pointer) => (
          <HoverCard
            symbol={molecule.symbols[atom]}
            atom={atom}
            columns={columns}
            coloured={coloured}
            pointer={pointer}
          />
        )}
      >
        <Legend
          columns={columns}
          coloured={coloured}
          component={component}
          colouring={colouring}
          onChoose={(name, k) => setChoice({ name, component: k })}
        />
      </StructureView>
      <section class="data">
        <AtomTable
          symbols={molecule.symbols}
          columns={columns}
          coloured={coloured}
          colours={colouring?.colours}
          selected={selected}
          onSelect={select}
          onColour={(name) => setChoice({ name, component: 0 })}
        />
        {fields.length > 0 && (
          <details class="fields">
            <summary>Fields ({fields.length})</summary>
            <dl>
              {fields.map(([name, value]) => (
                <div key={name}>
                  <dt>{name}</dt>
                  <dd>{value}</dd>
                </div>
              ))}
            </dl>
          </details>
        )}
      </section>
    </main>
  );
}
