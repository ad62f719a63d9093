import type { Command } from 'commander';
import { listOptions } from '../engine/options';
import { printColumns, printJson } from './console';

export function addOptionsCommand(program: Command): void {
  program
    .command('options')
    .description('list the options of the features, for --set and atomlens.toml')
    .option('--json', 'print them with their schemas, as JSON')
    .action(({ json }: { json?: boolean }) => {
      if (json) return printJson(listOptions());
      const rows = listOptions().map((option) => [option.path, JSON.stringify(option.default), option.description]);
      printColumns([['path', 'default', 'meaning'], ...rows]);
    });
}
