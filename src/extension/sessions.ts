import * as vscode from 'vscode';
import { CONFIG_FILE_NAME } from '../engine/config-file';
import type { WorkerPool } from '../engine/pool';
import { Session } from './session';
import { fileNameOf } from './source';

/** Typing and a running optimisation both change a file in bursts. */
const SETTLE_MILLISECONDS = 300;
/** Switching between viewer and text can close one tab before it opens the other. */
const CLOSE_MILLISECONDS = 2000;

interface Watched {
  session: Session;
  watcher: vscode.Disposable;
  viewers: number;
  timer?: NodeJS.Timeout;
}

export function uriOfTab(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  const input = tab?.input;
  return input instanceof vscode.TabInputCustom || input instanceof vscode.TabInputText ? input.uri : undefined;
}

/** One session for each open file, kept in step with the file and ended with its last tab. */
export class Sessions implements vscode.Disposable {
  private readonly watched = new Map<string, Watched>();
  private readonly subscriptions: vscode.Disposable[];

  constructor(private readonly pool: WorkerPool) {
    this.subscriptions = [
      this.watch(`**/${CONFIG_FILE_NAME}`),
      vscode.workspace.onDidChangeTextDocument(
        ({ document, contentChanges }) => contentChanges.length && this.changed(document.uri),
      ),
      // Closing discards unsaved edits.
      vscode.workspace.onDidCloseTextDocument((document) => document.isDirty && this.changed(document.uri)),
      vscode.window.tabGroups.onDidChangeTabs(
        ({ closed }) => closed.length && setTimeout(() => this.endUnused(), CLOSE_MILLISECONDS),
      ),
    ];
  }

  of(uri: vscode.Uri): Session {
    return this.entryOf(uri).session;
  }

  /** While a file has a viewer, its changes are shown without being asked for. */
  addViewer(uri: vscode.Uri): vscode.Disposable {
    const entry = this.entryOf(uri);
    entry.viewers++;
    return new vscode.Disposable(() => entry.viewers--);
  }

  dispose(): void {
    for (const key of this.watched.keys()) this.end(key);
    for (const subscription of this.subscriptions) subscription.dispose();
  }

  private entryOf(uri: vscode.Uri): Watched {
    let entry = this.watched.get(uri.toString());
    if (!entry) {
      // The whole folder, since a file's name may hold characters that mean something in a pattern.
      const watcher = this.watch(new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'));
      entry = { session: new Session(uri, this.pool), watcher, viewers: 0 };
      this.watched.set(uri.toString(), entry);
    }
    return entry;
  }

  private watch(pattern: vscode.GlobPattern): vscode.Disposable {
    const watcher = vscode.workspace.createFileSystemWatcher(pattern);
    for (const on of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) on((uri) => this.changed(uri));
    return watcher;
  }

  private changed(uri: vscode.Uri): void {
    const affected =
      fileNameOf(uri) === CONFIG_FILE_NAME ? [...this.watched.values()] : [this.watched.get(uri.toString())];
    for (const entry of affected) {
      if (!entry) continue;
      entry.session.invalidate();
      entry.timer ??= setTimeout(() => {
        entry.timer = undefined;
        if (entry.viewers) void entry.session.refresh();
      }, SETTLE_MILLISECONDS);
    }
  }

  private endUnused(): void {
    const open = new Set(
      vscode.window.tabGroups.all.flatMap(({ tabs }) => tabs.map((tab) => uriOfTab(tab)?.toString())),
    );
    for (const [key, { viewers }] of this.watched) if (!viewers && !open.has(key)) this.end(key);
  }

  private end(key: string): void {
    const entry = this.watched.get(key);
    clearTimeout(entry?.timer);
    entry?.watcher.dispose();
    entry?.session.dispose();
    this.watched.delete(key);
  }
}
