import * as vscode from 'vscode';

export const SMILES_SCHEME = 'atomlens-smiles';

/** The address holds the whole text, so the file needs no storage and survives a reload of the window. */
export function uriOfSmiles(text: string): vscode.Uri {
  const label = text
    .split(/\s/)[0]
    .replace(/[^\w()=+[\]@-]/g, '_')
    .slice(0, 30);
  return vscode.Uri.from({ scheme: SMILES_SCHEME, path: `/${label}.smi`, query: Buffer.from(text).toString('hex') });
}

function contentOf(uri: vscode.Uri): Buffer {
  if (!uri.path.endsWith('.smi')) throw vscode.FileSystemError.FileNotFound(uri);
  return Buffer.concat([Buffer.from(uri.query, 'hex'), Buffer.from('\n')]);
}

function refuse(uri: vscode.Uri): never {
  throw vscode.FileSystemError.NoPermissions(uri);
}

/** Serves typed SMILES as read-only .smi files, so that they behave like any other. */
export const smilesFiles: vscode.FileSystemProvider = {
  onDidChangeFile: new vscode.EventEmitter<vscode.FileChangeEvent[]>().event,
  watch: () => vscode.Disposable.from(),
  stat: (uri) => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: contentOf(uri).length }),
  readFile: contentOf,
  readDirectory: () => [],
  createDirectory: refuse,
  writeFile: refuse,
  delete: refuse,
  rename: refuse,
};
