import * as vscode from 'vscode';
import { symbolOf } from '../chem/elements';
import { type ColumnView, describeCell } from '../protocol';
import type { Sessions } from './sessions';
import { withoutFlags } from './views';

export const HOVER_FILES: vscode.DocumentSelector = [{ language: 'xyz' }, { language: 'sdf' }];

/** Shows, on an atom's line in the text, the values that the viewer shows for that atom. */
export class AtomHover implements vscode.HoverProvider {
  constructor(private readonly sessions: Sessions) {}

  async provideHover(
    document: vscode.TextDocument,
    position: vscode.Position,
    token: vscode.CancellationToken,
  ): Promise<vscode.Hover | undefined> {
    const line = position.line + 1;
    const session = this.sessions.of(document.uri);
    const reading = await session.read();
    const { loaded } = await reading.file.entry({ line });
    const conformer = loaded?.molecule.conformers.findLast(({ place }) => place.line <= line);
    const atom = conformer?.atomLines?.indexOf(line) ?? -1;
    if (!loaded || !conformer || atom < 0 || token.isCancellationRequested) return undefined;

    const { molecule } = loaded;
    const { columns, problems } = await loaded.compute(conformer, session.requestFor(molecule, reading), {});
    const text = new vscode.MarkdownString(`**${symbolOf(molecule.elements[atom])} ${atom}**`);
    if (molecule.conformers.length > 1) text.appendMarkdown(` · conformer index ${conformer.index}`);
    text.appendMarkdown(`\n\n| | |\n|:--|--:|\n${columns.map((column) => rowOf(column, atom)).join('')}`);
    for (const { severity, message } of [...molecule.problems, ...problems]) {
      if (severity === 'warning') text.appendMarkdown(`\n\n*${escaped(withoutFlags(message))}*`);
    }
    return new vscode.Hover(text, document.lineAt(position.line).range);
  }
}

/** Character references, unlike backslashes, also keep an address from becoming a link. */
const escaped = (text: string): string =>
  text.replace(/[!-/:-@[-`{-~\n\r]/g, (character) => `&#${character.charCodeAt(0)};`);

function rowOf(column: ColumnView, atom: number): string {
  return `| ${escaped(column.title)}&ensp; | ${escaped(withoutFlags(describeCell(column, atom)))} |\n`;
}
