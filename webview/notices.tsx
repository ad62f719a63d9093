import type { JSX } from 'preact';
import type { NoticeView } from '../src/protocol';
import { send } from './host';

const LABELS = { error: 'Error', warning: 'Warning', info: 'Note' };

export function Notices({ notices }: { notices: readonly NoticeView[] }): JSX.Element {
  const distinct = [...new Map(notices.map((notice) => [notice.text, notice])).values()];
  const urgency = ({ severity }: NoticeView): number => Object.keys(LABELS).indexOf(severity);
  distinct.sort((a, b) => urgency(a) - urgency(b));
  return (
    <ul class="notices" aria-live="polite">
      {distinct.map(({ severity, text, line }) => (
        <li key={text} class={severity}>
          <span class="severity">{LABELS[severity]}</span> {text}{' '}
          {line !== undefined && (
            <button class="link" onClick={() => send({ type: 'openAsText', line })}>
              Go to line {line}
            </button>
          )}
        </li>
      ))}
    </ul>
  );
}
