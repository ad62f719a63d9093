import * as vscode from 'vscode';
import type { Molecule } from '../chem/molecule';
import { clamp } from '../chem/numeric';
import { type Problem, describeProblem, problemOf } from '../chem/problem';
import { PARTIAL_CHARGE, selectFeatures } from '../engine/catalogue';
import { unmetNeed } from '../engine/compute';
import { keptConformers } from '../engine/ensemble';
import { type OptionValues, resolveOptions } from '../engine/options';
import type { WorkerPool } from '../engine/pool';
import type { Request } from '../engine/request';
import type { Settings } from '../engine/settings';
import type { HostMessage } from '../protocol';
import type { LoadedMolecule, Scope } from './loaded-molecule';
import { type Entry, MoleculeFile } from './molecule-file';
import { type Config, configFor, fileNameOf, sourceOf } from './source';
import { type Showing, fileMessage, moleculeView, noticeView } from './views';

/** What the user chose for a file. */
export interface Choices {
  /** Undefined until some are picked: then the partial charge is shown, where the molecule allows it. */
  features?: string[];
  /** They override those of `atomlens.toml`. */
  options: OptionValues;
  settings: Settings;
  molecule: number;
  conformer: number;
  reduced: boolean;
}

export interface Reading {
  file: MoleculeFile;
  config?: Config;
}

type Post = (message: HostMessage) => void;
type ContentMessage = Extract<HostMessage, { type: 'content' }>;

const WITHOUT_3D = 'mendeleev2D-atom-en_pauling';
/** Reading an ensemble that takes longer than this is preceded by a look at its first conformer. */
const GLANCE_MILLISECONDS = 400;
/** A quicker result arrives in one piece, without a flash of the uncoloured structure. */
const UNCOLOURED_MILLISECONDS = 150;
/** Aborting costs a thread, so work that nobody waits for gets this long to end by itself. */
const GRACE_MILLISECONDS = 500;

/** A file and the user's choices for it, shared by its viewer, its text hovers and the commands. */
export class Session implements vscode.Disposable {
  choices: Choices = { options: {}, settings: {}, molecule: 0, conformer: 0, reduced: false };
  private readonly messages = new vscode.EventEmitter<HostMessage>();
  readonly onMessage = this.messages.event;
  private readonly latest = new Map<HostMessage['type'], HostMessage>();
  private reading?: { result: Promise<Reading>; abort: AbortController };
  private refreshing?: AbortController;
  /** The last choices that were shown in full, to go back to on cancel. */
  private settled = this.choices;

  constructor(
    readonly uri: vscode.Uri,
    private readonly pool: WorkerPool,
  ) {}

  /** The file as it is now. */
  read(): Promise<Reading> {
    if (!this.reading) {
      const abort = new AbortController();
      const { settings } = this.choices;
      const result = Promise.all([sourceOf(this.uri), configFor(this.uri)]).then(([source, config]) => ({
        file: new MoleculeFile(source, settings, this.pool, abort.signal),
        config,
      }));
      this.reading = { result, abort };
    }
    return this.reading.result;
  }

  /** Forgets all that was read, at once, so that no stale value can be shown. */
  invalidate(): void {
    retire(this.reading?.abort);
    retire(this.refreshing);
    this.reading = this.refreshing = undefined;
    this.latest.clear();
  }

  async currentEntry(): Promise<Entry> {
    return (await this.read()).file.entry({ index: this.choices.molecule });
  }

  requestFor(molecule: Molecule | undefined, { config }: Reading): Request {
    const { features, options, settings } = this.choices;
    const lacks = molecule && unmetNeed(selectFeatures([PARTIAL_CHARGE])[0], molecule, settings.allowMissingHydrogens);
    return {
      features: features ?? [lacks ? WITHOUT_3D : PARTIAL_CHARGE],
      options: resolveOptions(config?.options ?? {}, options),
      settings,
      withSmiles: false,
    };
  }

  /** Resolves once the new state is shown in full, or was cancelled or overtaken. */
  choose(change: Partial<Choices>): Promise<void> {
    this.choices = { ...this.choices, ...change };
    if (change.settings) this.invalidate();
    return this.refresh();
  }

  /** Stops the computation, and goes back to the features that are complete. */
  cancel(): void {
    this.refreshing?.abort();
    const { features, options, reduced } = this.settled;
    this.choices = { ...this.choices, features, options, reduced };
  }

  async refresh(): Promise<void> {
    retire(this.refreshing);
    const mine = (this.refreshing = new AbortController());
    const post = (message: HostMessage): void => {
      if (this.refreshing === mine) this.send(message);
    };
    try {
      const reading = await this.read();
      const entry = await this.loadEntry(reading, post);
      if (this.refreshing !== mine) return;
      this.choices.molecule = entry.index;
      const { file } = reading;
      post(fileMessage(file.index));
      const counting = this.reading;
      const ifCurrent = (message: HostMessage): void => void (this.reading === counting && this.send(message));
      file.startIndexing(() => ifCurrent(fileMessage(file.index)));
      const hindrances = await this.compute(entry, reading, post, mine.signal);
      post(this.contentOf(entry, reading, hindrances));
    } catch (error) {
      // A line here is one of atomlens.toml, so the page gets no link to it.
      const message = describeProblem(problemOf(error, { source: fileNameOf(this.uri) }));
      post(unreadable(this.choices.molecule, [{ severity: 'error', message }]));
    } finally {
      post({ type: 'progress', fraction: null });
    }
  }

  /** For a page that has just loaded. */
  replay(): void {
    for (const message of this.latest.values()) this.messages.fire(message);
  }

  dispose(): void {
    this.invalidate();
    this.messages.dispose();
  }

  private send(message: HostMessage): void {
    this.latest.set(message.type, message);
    this.messages.fire(message);
  }

  private async loadEntry(reading: Reading, post: Post): Promise<Entry> {
    const target = { index: this.choices.molecule };
    let isLoaded = false;
    const glance = async (): Promise<void> => {
      const first = await reading.file.entry(target, true);
      if (!isLoaded && first.loaded)
        post(this.contentOf(first, reading, [{ severity: 'info', message: 'Still reading the file…' }]));
    };
    // Whatever makes the glance fail is reported by the full read.
    const timer =
      target.index === 0 ? setTimeout(() => void glance().catch(() => undefined), GLANCE_MILLISECONDS) : undefined;
    try {
      return await reading.file.entry(target);
    } finally {
      isLoaded = true;
      clearTimeout(timer);
    }
  }

  private viewOf({ molecule }: LoadedMolecule, reading: Reading): Showing & { scope: Scope; request: Request } {
    const conformers = keptConformers(molecule, this.choices.settings);
    const position = clamp(this.choices.conformer, 0, conformers.length - 1);
    const reduced = this.choices.reduced && conformers.length > 1;
    return {
      conformers,
      position,
      reduced,
      scope: reduced ? conformers : conformers[position],
      request: this.requestFor(molecule, reading),
    };
  }

  /** The structure with the columns that are there by now. */
  private contentOf(entry: Entry, reading: Reading, extra: Problem[] = []): ContentMessage {
    const { loaded } = entry;
    if (!loaded) return unreadable(entry.index, entry.problems);
    const view = this.viewOf(loaded, reading);
    const { columns, problems } = loaded.known(view.scope, view.request);
    const molecule = moleculeView(entry, loaded.molecule, view, view.request.settings);
    const notices = [...extra, ...problems, ...loaded.molecule.problems].map((problem) => noticeView(problem, false));
    return { type: 'content', content: { kind: 'molecule', molecule, columns }, notices };
  }

  /** Returns what kept it from finishing. */
  private async compute(entry: Entry, reading: Reading, post: Post, signal: AbortSignal): Promise<Problem[]> {
    if (!entry.loaded) return [];
    const { scope, request } = this.viewOf(entry.loaded, reading);
    const { choices } = this;
    const timer = setTimeout(() => {
      post(this.contentOf(entry, reading));
      post({ type: 'progress', fraction: 0 });
    }, UNCOLOURED_MILLISECONDS);
    try {
      await entry.loaded.compute(scope, request, {
        signal,
        onProgress: (fraction) => post({ type: 'progress', fraction }),
      });
      this.settled = choices;
      return [];
    } catch (error) {
      return [signal.aborted ? { severity: 'info', message: 'The computation was cancelled.' } : problemOf(error, {})];
    } finally {
      clearTimeout(timer);
    }
  }
}

function unreadable(index: number, problems: readonly Problem[]): ContentMessage {
  return {
    type: 'content',
    content: { kind: 'unreadable', index },
    notices: problems.map((problem) => noticeView(problem, true)),
  };
}

function retire(controller: AbortController | undefined): void {
  if (controller) setTimeout(() => controller.abort(), GRACE_MILLISECONDS);
}
