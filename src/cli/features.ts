import type { Command } from 'commander';
import { describeFeature, selectFeatures } from '../engine/catalogue';
import { resolveOptions } from '../engine/options';
import { printColumns, printJson } from './console';

export function addFeaturesCommand(program: Command): void {
  program
    .command('features')
    .description('list the features')
    .argument('[patterns...]', 'names, BONAFIDE indices, globs or presets', ['all'])
    .option('--json', 'print all that is known of each, as JSON')
    .action((patterns: string[], { json }: { json?: boolean }) => {
      const defaults = resolveOptions();
      const features = selectFeatures(patterns).map((feature) => describeFeature(feature, defaults));
      if (json) return printJson(features);
      const rows = features.map(({ index, name, unit, title }) => [String(index ?? ''), name, unit ?? '', title]);
      printColumns([['index', 'name', 'unit', 'title'], ...rows]);
    });
}
