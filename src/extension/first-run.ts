import * as vscode from 'vscode';
import { openInViewer } from './commands/open';
import { HOVER_FILES } from './text-hover';

const HAS_RUN = 'hasRun';

/** Until VS Code has seen the extension once, it opens molecules as text. The first run mends that for the one in view. */
export async function adoptOpenMolecule(state: vscode.Memento): Promise<void> {
  if (state.get(HAS_RUN)) return;
  await state.update(HAS_RUN, true);
  const tab = vscode.window.tabGroups.activeTabGroup.activeTab;
  if (!(tab?.input instanceof vscode.TabInputText) || tab.isDirty || tab.input.uri.scheme === 'untitled') return;
  const document = await vscode.workspace.openTextDocument(tab.input.uri);
  if (!vscode.languages.match(HOVER_FILES, document)) return;
  await vscode.window.tabGroups.close(tab);
  await openInViewer(document.uri);
}
