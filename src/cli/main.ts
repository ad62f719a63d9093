import { Command, CommanderError } from 'commander';
import { describeProblem, problemOf } from '../chem/problem';
import { VERSION } from '../engine/request';
import { EXIT, printMessage } from './console';
import { addFeaturesCommand } from './features';
import { addFeaturizeCommand } from './featurize';
import { addOptionsCommand } from './options';

const program = new Command('atomlens')
  .description('Atom, bond and molecule descriptors for XYZ, SD and SMILES files.')
  .version(VERSION)
  .exitOverride();
addFeaturizeCommand(program);
addFeaturesCommand(program);
addOptionsCommand(program);

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // The reader has seen enough, as `head` does.
  if (error.code === 'EPIPE') process.exit(EXIT.done);
  printMessage(`error: The output cannot be written: ${error.message}`);
  process.exit(EXIT.unusable);
});

program.parseAsync().catch((error: unknown) => {
  if (!(error instanceof CommanderError)) printMessage(`error: ${describeProblem(problemOf(error, {}))}`);
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.done : EXIT.unusable;
});
