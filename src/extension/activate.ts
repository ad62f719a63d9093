import * as vscode from 'vscode';
import { InputError, messageOf } from '../chem/problem';
import { WorkerPool } from '../engine/pool';
import { formatByExtension } from '../formats/read';
import { exportTable } from './commands/export';
import { featurize } from './commands/featurize';
import { VIEW_TYPES, openAsText, openInViewer, openSmiles } from './commands/open';
import { setOption } from './commands/options';
import { editSetting, editSettings, switchOn } from './commands/settings';
import { type Actions, MoleculeEditor } from './editor';
import { adoptOpenMolecule } from './first-run';
import { reportingErrors } from './report';
import type { Session } from './session';
import { Sessions, uriOfTab } from './sessions';
import { SMILES_SCHEME, smilesFiles } from './smiles-files';
import { sameUri } from './source';
import { AtomHover, HOVER_FILES } from './text-hover';

/** Room for indexing, an export, and the molecule in view, without one waiting for another. */
const MOST_THREADS = 6;

const activeTab = (): vscode.Tab | undefined => vscode.window.tabGroups.activeTabGroup.activeTab;

function isInViewer(uri: vscode.Uri): boolean {
  const input = activeTab()?.input;
  return (
    input instanceof vscode.TabInputCustom &&
    Object.values(VIEW_TYPES).includes(input.viewType) &&
    sameUri(input.uri, uri)
  );
}

/** Menus pass the file; the palette passes nothing, and means the active one. */
function targetOf(argument: unknown): vscode.Uri {
  if (argument instanceof vscode.Uri) return argument;
  const uri = uriOfTab(activeTab());
  if (uri && (isInViewer(uri) || formatByExtension(uri.path))) return uri;
  throw new InputError('Open an XYZ, SD, MOL or SMILES file first.');
}

export function activate({ subscriptions, extensionUri, globalState }: vscode.ExtensionContext): void {
  const output = vscode.window.createOutputChannel('AtomLens', { log: true });
  const pool = new WorkerPool(MOST_THREADS, (error) => output.error(`A worker thread failed: ${messageOf(error)}`));
  const sessions = new Sessions(pool);

  const shared = {
    featurize,
    exportTable: (session: Session) => exportTable(session, pool, output),
    setCharge: (session: Session) => editSetting(session, 'charge'),
    setMultiplicity: (session: Session) => editSetting(session, 'multiplicity'),
    editSettings,
    setOption,
    generate3D: (session: Session) => switchOn(session, 'embed'),
  };
  const pageActions: Actions = {
    ...shared,
    allowMissingHydrogens: (session) => switchOn(session, 'allowMissingHydrogens'),
  };
  const fileCommands = { ...shared, attachSmiles: (session: Session) => editSetting(session, 'attachSmiles') };

  const sessionFor = async (argument: unknown): Promise<Session> => {
    const uri = targetOf(argument);
    if (!isInViewer(uri)) await openInViewer(uri);
    return sessions.of(uri);
  };
  const register = (name: string, run: (argument: unknown) => Promise<void>): vscode.Disposable =>
    vscode.commands.registerCommand(`atomlens.${name}`, (argument: unknown) => reportingErrors(() => run(argument)));
  const editor = new MoleculeEditor(extensionUri, sessions, pageActions);

  subscriptions.push(
    output,
    sessions,
    { dispose: () => pool.close() },
    ...Object.values(VIEW_TYPES).map((viewType) =>
      vscode.window.registerCustomEditorProvider(viewType, editor, { supportsMultipleEditorsPerDocument: true }),
    ),
    vscode.languages.registerHoverProvider(HOVER_FILES, new AtomHover(sessions)),
    vscode.workspace.registerFileSystemProvider(SMILES_SCHEME, smilesFiles, {
      isReadonly: true,
      isCaseSensitive: true,
    }),
    register('openAsText', (argument) => openAsText(targetOf(argument))),
    register('openInViewer', (argument) => openInViewer(targetOf(argument))),
    register('openSmiles', openSmiles),
    ...Object.entries(fileCommands).map(([name, run]) =>
      register(name, async (argument) => run(await sessionFor(argument))),
    ),
  );
  void reportingErrors(() => adoptOpenMolecule(globalState));
}
