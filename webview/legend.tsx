import type { JSX } from 'preact';
import { type ColumnView, formatValue } from '../src/protocol';
import { type Colouring, NORM, UNDEFINED_COLOUR } from './colour-scale';

interface Props {
  columns: ColumnView[];
  coloured?: ColumnView;
  component: number;
  colouring?: Colouring;
  onChoose: (name: string, component: number) => void;
}

const GRADIENT_STEPS = 12;
const MOST_CATEGORIES = 16;

export const titleWithUnit = ({ title, unit }: ColumnView): string => (unit ? `${title} [${unit}]` : title);

export function Swatch({ colour }: { colour: string }): JSX.Element {
  return <span class="swatch" style={{ background: colour }} />;
}

function Key({ colouring: { scale, hasUndefined } }: { colouring: Colouring }): JSX.Element {
  const categories = scale.kind === 'categorical' ? [...scale.categories] : [];
  const stops = (colourAt: (share: number) => string): string =>
    Array.from({ length: GRADIENT_STEPS + 1 }, (_, i) => colourAt(i / GRADIENT_STEPS)).join();
  const entries = [
    ...categories.slice(0, MOST_CATEGORIES),
    ...(scale.kind === 'continuous' && scale.low === scale.high ? [[formatValue(scale.low), scale.colourAt(0.5)]] : []),
    ...(hasUndefined ? [['undefined', UNDEFINED_COLOUR]] : []),
  ];
  return (
    <>
      {scale.kind === 'continuous' && scale.low < scale.high && (
        <>
          <div class="gradient" style={{ background: `linear-gradient(to right, ${stops(scale.colourAt)})` }} />
          <div class="ticks">
            {[scale.low, (scale.low + scale.high) / 2, scale.high].map((tick, i) => (
              <span key={i}>{formatValue(tick)}</span>
            ))}
          </div>
        </>
      )}
      <div class="categories">
        {entries.map(([label, colour], i) => (
          <span key={i}>
            <Swatch colour={colour} /> {label}
          </span>
        ))}
        {categories.length > MOST_CATEGORIES && (
          <span class="muted">and {categories.length - MOST_CATEGORIES} more</span>
        )}
      </div>
    </>
  );
}

export function Legend({ columns, coloured, component, colouring, onChoose }: Props): JSX.Element {
  return (
    <div class="legend">
      <select
        aria-label="Colour atoms by"
        title={coloured?.meaning}
        value={coloured?.name ?? ''}
        onChange={(event) => onChoose(event.currentTarget.value, 0)}
      >
        {columns.map((column) => (
          <option key={column.name} value={column.name}>
            {titleWithUnit(column)}
          </option>
        ))}
        <option value="">Element</option>
      </select>
      {coloured?.components && (
        <select
          aria-label="Component"
          value={component}
          onChange={(event) => onChoose(coloured.name, Number(event.currentTarget.value))}
        >
          {coloured.components.map((label, k) => (
            <option key={k} value={k}>
              {label}
            </option>
          ))}
          <option value={NORM}>Length of the vector</option>
        </select>
      )}
      {colouring && <Key colouring={colouring} />}
    </div>
  );
}
