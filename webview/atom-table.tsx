import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { type ColumnView, describeCell, formatValue, valueAt } from '../src/protocol';
import { Swatch } from './legend';

interface Props {
  symbols: string[];
  columns: ColumnView[];
  coloured?: ColumnView;
  colours?: string[];
  selected?: number;
  onSelect: (atom: number) => void;
  onColour: (name: string) => void;
}

/** px, as in the style sheet. Only the rows in view exist. */
const ROW_HEIGHT = 22;
const SPARE_ROWS = 10;

function Cell({ column, atom }: { column: ColumnView; atom: number }): JSX.Element {
  const value = valueAt(column, atom);
  const title = typeof value === 'number' ? String(value) : describeCell(column, atom);
  return (
    <td class={value === null ? 'muted' : column.type} title={title}>
      {formatValue(value)}
    </td>
  );
}

export function AtomTable({ symbols, columns, coloured, colours, selected, onSelect, onColour }: Props): JSX.Element {
  const scroller = useRef<HTMLDivElement>(null);
  const [scrollTop, setScrollTop] = useState(0);
  const rowsInView = Math.ceil(Math.max(screen.height, innerHeight) / ROW_HEIGHT);
  const first = Math.max(0, Math.min(Math.floor(scrollTop / ROW_HEIGHT), symbols.length - rowsInView) - SPARE_ROWS);
  const end = Math.min(symbols.length, first + rowsInView + 2 * SPARE_ROWS);

  useLayoutEffect(() => {
    const box = scroller.current;
    if (!box || selected === undefined) return;
    const room = box.clientHeight - (box.querySelector('thead')?.offsetHeight ?? 0);
    const top = selected * ROW_HEIGHT;
    box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + ROW_HEIGHT - room));
  }, [selected]);

  const move = (event: KeyboardEvent): void => {
    const at = selected ?? -1;
    const targets: Record<string, number | undefined> = {
      ArrowDown: at + 1,
      ArrowUp: at - 1,
      Home: 0,
      End: symbols.length - 1,
    };
    const target = targets[event.key];
    if (target === undefined) return;
    event.preventDefault();
    onSelect(Math.max(0, Math.min(symbols.length - 1, target)));
  };
  const spacer = (rows: number): JSX.Element | false =>
    rows > 0 && <tr aria-hidden="true" class="spacer" style={{ height: rows * ROW_HEIGHT }} />;
  return (
    <div class="atom-table" ref={scroller} onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}>
      <table role="grid" aria-label="Atoms" aria-rowcount={symbols.length + 1} tabIndex={0} onKeyDown={move}>
        <thead>
          <tr>
            <th class="atom">Atom</th>
            {columns.map((column) => (
              <th key={column.name} class={column === coloured ? `${column.type} coloured` : column.type}>
                <button
                  title={`${column.meaning}\n${column.name}\nClick to colour by it.`}
                  aria-pressed={column === coloured}
                  onClick={() => onColour(column.name)}
                >
                  {column.title} {column.unit && <span class="muted">[{column.unit}]</span>}
                </button>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {spacer(first)}
          {symbols.slice(first, end).map((symbol, offset) => {
            const atom = first + offset;
            return (
              <tr key={atom} aria-rowindex={atom + 2} aria-selected={atom === selected} onClick={() => onSelect(atom)}>
                <th scope="row" class="atom">
                  {colours && <Swatch colour={colours[atom]} />} {symbol} {atom}
                </th>
                {columns.map((column) => (
                  <Cell key={column.name} column={column} atom={atom} />
                ))}
              </tr>
            );
          })}
          {spacer(symbols.length - end)}
        </tbody>
      </table>
    </div>
  );
}
