import * as vscode from 'vscode';
import { PAGE_ACTIONS, type PageAction, type PageMessage } from '../protocol';
import { openAsText } from './commands/open';
import { pageHtml } from './page-html';
import { reportingErrors } from './report';
import type { Session } from './session';
import type { Sessions } from './sessions';

export type Actions = Record<PageAction, (session: Session) => Promise<void>>;

/** Read-only and not text-based, so that it can never change a file, and VS Code does not load a large one whole. */
export class MoleculeEditor implements vscode.CustomReadonlyEditorProvider {
  constructor(
    private readonly extensionUri: vscode.Uri,
    private readonly sessions: Sessions,
    private readonly actions: Actions,
  ) {}

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    const viewer = this.sessions.addViewer(uri);
    // Reading starts now, while the page is still loading.
    void this.sessions.of(uri).refresh();
    return { uri, dispose: () => void viewer.dispose() };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    const { webview } = panel;
    const session = this.sessions.of(uri);
    webview.options = {
      enableScripts: true,
      enableForms: false,
      localResourceRoots: ['dist', 'media'].map((folder) => vscode.Uri.joinPath(this.extensionUri, folder)),
    };
    const subscriptions = vscode.Disposable.from(
      // A hidden page is unloaded, and asks again when it is back.
      session.onMessage((message) => panel.visible && webview.postMessage(message)),
      webview.onDidReceiveMessage((message: PageMessage) => reportingErrors(() => this.handle(session, message))),
    );
    panel.onDidDispose(() => void subscriptions.dispose());
    webview.html = pageHtml(webview, this.extensionUri);
  }

  private async handle(session: Session, message: PageMessage): Promise<void> {
    switch (message.type) {
      case 'ready':
        return session.replay();
      case 'action':
        return PAGE_ACTIONS.includes(message.action) ? this.actions[message.action](session) : undefined;
      case 'openAsText':
        return openAsText(session.uri, message.line);
      case 'showMolecule':
        return session.choose({ molecule: Math.max(0, Math.floor(message.index)), conformer: 0 });
      case 'showConformer':
        return session.choose({ conformer: Math.floor(message.position) });
      case 'showReduced':
        return session.choose({ reduced: message.reduced });
      case 'cancel':
        return session.cancel();
    }
  }
}
