import * as vscode from 'vscode';
import { CONFIG_FILE_NAME, readConfigFile } from '../engine/config-file';
import type { OptionValues } from '../engine/options';
import type { Source } from '../formats/bytes';

export const fileNameOf = (uri: vscode.Uri): string => uri.path.slice(uri.path.lastIndexOf('/') + 1);

export const sameUri = (a: vscode.Uri, b: vscode.Uri): boolean => a.toString() === b.toString();

/** What the user sees of a file: unsaved edits first. A file on disk is left to the worker to read, piece by piece. */
export async function sourceOf(uri: vscode.Uri): Promise<Source> {
  const name = fileNameOf(uri);
  const edited = vscode.workspace.textDocuments.find((document) => document.isDirty && sameUri(document.uri, uri));
  if (edited) return { name, bytes: new TextEncoder().encode(edited.getText()) };
  return uri.scheme === 'file' ? { name, path: uri.fsPath } : { name, bytes: await vscode.workspace.fs.readFile(uri) };
}

export interface Config {
  uri: vscode.Uri;
  options: OptionValues;
}

/** The nearest `atomlens.toml`, from the file's folder up to that of the workspace. */
export async function configFor(file: vscode.Uri): Promise<Config | undefined> {
  const top = vscode.workspace.getWorkspaceFolder(file)?.uri.path.length ?? Infinity;
  for (let folder = vscode.Uri.joinPath(file, '..'); ; folder = vscode.Uri.joinPath(folder, '..')) {
    const uri = vscode.Uri.joinPath(folder, CONFIG_FILE_NAME);
    const exists = await vscode.workspace.fs.stat(uri).then(Boolean, () => false);
    if (exists) return { uri, options: await readConfigFile(await sourceOf(uri)) };
    if (folder.path.length <= Math.max(top, 1)) return undefined;
  }
}
