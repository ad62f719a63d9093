import type { JSX } from 'preact';
import { type ColumnView, describeCell } from '../src/protocol';
import type { Pointer } from './viewer/structure-view';

interface Props {
  symbol: string;
  atom: number;
  columns: ColumnView[];
  coloured?: ColumnView;
  pointer: Pointer;
}

const GAP = 14;
const ROW_HEIGHT = 20;

export function HoverCard({ symbol, atom, columns, coloured, pointer: { x, y, width, height } }: Props): JSX.Element {
  // Outwards, clear of the molecule, if it fits there.
  const fitsOutwards = Math.min(y, height - y) > (columns.length + 4) * ROW_HEIGHT;
  const [isLeft, isAbove] = [x > width / 2, y < height / 2 === fitsOutwards];
  const room = Math.max(3, Math.floor((isAbove ? y : height - y) / ROW_HEIGHT) - 4);
  const shown = (coloured ? [coloured, ...columns.filter((column) => column !== coloured)] : columns).slice(0, room);
  const style = {
    ...(isLeft ? { right: width - x + GAP } : { left: x + GAP }),
    ...(isAbove ? { bottom: height - y + GAP } : { top: y + GAP }),
  };
  return (
    <div class="hover-card" role="tooltip" style={style}>
      <strong>
        {symbol} {atom}
      </strong>
      <dl>
        {shown.map((column) => (
          <div key={column.name}>
            <dt>{column.title}</dt>
            <dd>{describeCell(column, atom)}</dd>
          </div>
        ))}
      </dl>
      {shown.length < columns.length && (
        <span class="muted">and {columns.length - shown.length} more in the table</span>
      )}
    </div>
  );
}
