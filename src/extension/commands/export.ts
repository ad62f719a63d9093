import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as vscode from 'vscode';
import { InputError, counted, describeProblem } from '../../chem/problem';
import { type ExportFormat, formatOfPath } from '../../engine/export';
import type { WorkerPool } from '../../engine/pool';
import type { ExportSummary } from '../../engine/tasks';
import { refuseOverwritingInput, replaceFile } from '../../engine/write-file';
import { pickOne } from '../prompts';
import { asPlainText } from '../report';
import type { Session } from '../session';
import { SMILES_SCHEME } from '../smiles-files';
import { fileNameOf, sameUri } from '../source';

const FORMAT_ITEMS: (vscode.QuickPickItem & { format: ExportFormat })[] = [
  { format: 'csv', label: 'CSV', description: 'A row for each atom of each conformer' },
  { format: 'tsv', label: 'TSV', description: 'The same, set apart by tabs' },
  {
    format: 'json',
    label: 'JSON',
    description: 'With bonds, options, notices and the reason for each undefined value',
  },
];

async function askTarget(file: vscode.Uri): Promise<{ uri: vscode.Uri; format: ExportFormat } | undefined> {
  const item = await pickOne(FORMAT_ITEMS, { title: 'Export Table', placeHolder: 'Format' });
  if (!item) return undefined;
  const folder =
    file.scheme === SMILES_SCHEME ? vscode.workspace.workspaceFolders?.[0].uri : vscode.Uri.joinPath(file, '..');
  const name = `${fileNameOf(file).replace(/\.[^.]*(\.gz)?$/i, '')}-features.${item.format}`;
  const uri = await vscode.window.showSaveDialog({
    title: 'Export Table',
    defaultUri: folder && vscode.Uri.joinPath(folder, name),
    filters: { [item.label]: [item.format] },
  });
  return uri && { uri, format: formatOfPath(uri.path) ?? item.format };
}

/** Workers write only to disk, so any other file system gets a copy. */
async function writeTo(uri: vscode.Uri, write: (path: string) => Promise<ExportSummary>): Promise<ExportSummary> {
  if (uri.scheme === 'file') return replaceFile(uri.fsPath, write);
  const folder = await mkdtemp(join(tmpdir(), 'atomlens-'));
  try {
    const summary = await write(join(folder, 'export'));
    if (summary.molecules) await vscode.workspace.fs.writeFile(uri, await readFile(join(folder, 'export')));
    return summary;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Writes the shown features for every molecule of the file, by the code that the command line runs. */
export async function exportTable(session: Session, pool: WorkerPool, output: vscode.LogOutputChannel): Promise<void> {
  const target = await askTarget(session.uri);
  if (!target) return;
  const { uri, format } = target;
  if (sameUri(uri, session.uri)) throw new InputError('This is the file being read. Export to another.');
  if (uri.scheme === 'file' && session.uri.scheme === 'file')
    await refuseOverwritingInput(uri.fsPath, [session.uri.fsPath]);
  const reading = await session.read();
  const shown = session.requestFor((await session.currentEntry()).loaded?.molecule, reading);
  const settings = { ...shown.settings, ...(session.choices.reduced && { reduce: true }) };
  const input = {
    source: reading.file.source,
    request: { ...shown, settings, withSmiles: format === 'json' },
    target: { format },
  };

  const abort = new AbortController();
  const summary = await vscode.window.withProgress(
    {
      location: vscode.ProgressLocation.Notification,
      title: asPlainText(`Exporting ${fileNameOf(uri)}`),
      cancellable: true,
    },
    (progress, token) => {
      token.onCancellationRequested(() => abort.abort());
      let reached = 0;
      const onProgress = (done: number): void => {
        const { complete, molecules } = reading.file.index;
        const share = complete ? done / molecules : 0;
        progress.report({
          message: `${counted(Math.floor(done), 'molecule')} done`,
          increment: 100 * (share - reached),
        });
        reached = share;
      };
      return writeTo(uri, (path) =>
        pool.run('exportFile', { ...input, path }, { signal: abort.signal, onProgress }),
      ).catch((error: unknown) => {
        if (abort.signal.aborted) return undefined;
        throw error;
      });
    },
  );
  if (summary) void announce(uri, summary, output);
}

async function announce(
  uri: vscode.Uri,
  { molecules, errors, warnings, problems }: ExportSummary,
  output: vscode.LogOutputChannel,
): Promise<void> {
  for (const problem of problems)
    output[problem.severity === 'warning' ? 'warn' : problem.severity](describeProblem(problem));
  const faults = [errors && counted(errors, 'error'), warnings && counted(warnings, 'warning')]
    .filter(Boolean)
    .join(' and ');
  const outcome = molecules
    ? `Exported ${counted(molecules, 'molecule')} to ${fileNameOf(uri)}`
    : 'Nothing was exported';
  const show = faults ? vscode.window.showWarningMessage : vscode.window.showInformationMessage;
  const buttons = [...(molecules ? ['Open'] : []), ...(faults ? ['Show Details'] : [])];
  const choice = await show<string>(asPlainText(`${outcome}${faults && `, with ${faults}`}.`), ...buttons);
  if (choice === 'Open') await vscode.commands.executeCommand('vscode.open', uri);
  if (choice === 'Show Details') output.show();
}
