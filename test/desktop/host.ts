// Runs inside the extension host, which calls `run`.
import assert from 'node:assert/strict';
import * as vscode from 'vscode';
import { cases, structures } from '../data/peer-values.json';

const activeInput = () => vscode.window.tabGroups.activeTabGroup.activeTab?.input;

async function until(what: string, holds: () => boolean) {
  for (let tries = 0; !holds(); tries++) {
    assert.ok(tries < 200, what);
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
}

export async function run() {
  const extension = vscode.extensions.getExtension('atomlens.atomlens')!;
  await extension.activate();
  const registered = await vscode.commands.getCommands();
  for (const { command } of extension.packageJSON.contributes.commands)
    assert.ok(registered.includes(command), command);

  const uri = vscode.Uri.joinPath(vscode.workspace.workspaceFolders![0].uri, 'methionine.xyz');
  await vscode.workspace.fs.writeFile(uri, Buffer.from(structures[0].xyz));
  await vscode.commands.executeCommand('vscode.open', uri);
  await until('the viewer opens', () => (activeInput() as vscode.TabInputCustom)?.viewType === 'atomlens.editor');
  await vscode.commands.executeCommand('atomlens.openAsText');
  await until('the text opens', () => activeInput() instanceof vscode.TabInputText);

  const [hover] = await vscode.commands.executeCommand<vscode.Hover[]>(
    'vscode.executeHoverProvider',
    uri,
    new vscode.Position(3, 4),
  );
  const text = (hover.contents[0] as vscode.MarkdownString).value.replace(/&#(\d+);/g, (_, code) =>
    String.fromCharCode(code),
  );
  const charge = cases[0].expected['kallisto3D-atom-partial_charge']![1];
  assert.ok(text.includes('S 1') && text.includes(`${charge.toFixed(4)} e`), text);
  console.log('The extension-host tests passed.');
}
