import * as vscode from 'vscode';
import { InputError } from '../../chem/problem';
import { askText } from '../prompts';
import { uriOfSmiles } from '../smiles-files';

export const VIEW_TYPES = { structures: 'atomlens.editor', tables: 'atomlens.tableEditor' };

const MOST_SMILES_LENGTH = 20_000;

export async function openInViewer(uri: vscode.Uri): Promise<void> {
  const viewType = /\.[ct]sv(\.gz)?$/i.test(uri.path) ? VIEW_TYPES.tables : VIEW_TYPES.structures;
  await vscode.commands.executeCommand('vscode.openWith', uri, viewType);
}

/** `line` counts from 1. */
export async function openAsText(uri: vscode.Uri, line?: number): Promise<void> {
  const options: vscode.TextDocumentShowOptions = {
    preview: false,
    ...(line && { selection: new vscode.Range(line - 1, 0, line - 1, 0) }),
  };
  await vscode.commands.executeCommand('vscode.openWith', uri, 'default', options);
}

/** The SMILES is the argument, else the selected text, else asked for. Several lines are several molecules. */
export async function openSmiles(given?: unknown): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const selected = editor?.document
    .getText(editor.selection)
    .trim()
    .replace(/^(["'`])(.*)\1$/, '$2');
  const ask = (): Thenable<string | undefined> =>
    askText({
      title: 'Open SMILES',
      prompt: 'A SMILES, and after a space its name',
      placeHolder: 'CC(=O)Nc1ccc(O)cc1 paracetamol',
    });
  const text = (typeof given === 'string' ? given : selected || (await ask()))?.trim();
  if (!text) return;
  if (text.length > MOST_SMILES_LENGTH)
    throw new InputError('That is too much text to open this way. Save it as a .smi file.');
  await openInViewer(uriOfSmiles(text));
}
