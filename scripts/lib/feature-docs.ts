import { PRESETS, listFeatures } from '../../src/engine/catalogue';
import { listOptions } from '../../src/engine/options';
import { FAMILIES } from '../../src/features/families';
import type { Family } from '../../src/features/family';

const code = (text: string): string => `\`${text}\``;
const row = (cells: readonly (string | number)[]): string => `| ${cells.join(' | ')} |`;
const table = (headings: string[], rows: (string | number)[][]): string =>
  [headings, headings.map(() => '---'), ...rows].map(row).join('\n');

function familySection(family: Family): string {
  const features = listFeatures().filter(({ name }) =>
    Object.keys(family.outputs).some((key) => name === `${family.prefix}-${key}`),
  );
  const featureRows = features.map(({ index, name, meaning, unit, type, needs, maxAtoms, components }) => [
    index ?? '',
    code(name),
    components ? `${meaning} Order: ${components.join(', ')}.` : meaning,
    unit ?? (type === 'number' || type === 'vector' ? '' : type),
    [...needs, ...(maxAtoms < family.maxAtoms ? [`up to ${maxAtoms.toLocaleString('en-US')} atoms`] : [])].join(', '),
  ]);
  const optionRows = listOptions()
    .filter(({ path }) => path.startsWith(`${family.options.path}.`))
    .map(({ path, description, default: initial, schema }) => [
      code(path),
      code(JSON.stringify(initial)),
      Array.isArray(schema.enum) ? `${description} One of ${schema.enum.join(', ')}.` : description,
    ]);
  return [
    `## ${family.title}`,
    `${family.citation}. Up to ${family.maxAtoms.toLocaleString('en-US')} atoms.`,
    table(['Index', 'Name', 'Meaning', 'Unit', 'Needs'], featureRows),
    table(['Option', 'Default', 'Meaning'], optionRows),
  ].join('\n\n');
}

/** The text of docs/features.md. */
export function featureDocs(): string {
  const presets = Object.entries(PRESETS).map(([name, patterns]) => [code(name), patterns.map(code).join(', ')]);
  const sections = [
    '# Features',
    "`npm run docs` writes this page from the declarations in `src/features`. Names, indices and option paths are BONAFIDE's. " +
      '[Agreement with the peers](accuracy.md) lists every known difference.',
    table(['Preset', 'Features'], presets),
    ...FAMILIES.map(familySection),
  ];
  return `${sections.join('\n\n')}\n`;
}
