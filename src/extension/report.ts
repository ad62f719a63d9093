import * as vscode from 'vscode';
import { describeProblem, messageOf, problemOf } from '../chem/problem';

/** Notifications turn [text](target) into a link, which text from a file must not become. */
export const asPlainText = (text: string): string => text.replaceAll('](', '] (');

export async function reportingErrors(work: () => Promise<void>): Promise<void> {
  try {
    await work();
  } catch (error) {
    void vscode.window.showErrorMessage(asPlainText(describeProblem(problemOf(error, {}))));
  }
}

/** For an input box: the message of the error that `check` throws, if any. */
export function validatorOf(check: (text: string) => unknown): (text: string) => string | undefined {
  return (text) => {
    try {
      check(text);
      return undefined;
    } catch (error) {
      return asPlainText(messageOf(error));
    }
  };
}
