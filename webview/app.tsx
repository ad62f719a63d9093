import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import type { HostMessage } from '../src/protocol';
import { act, listen, send } from './host';
import { Inspector } from './inspector';
import { Notices } from './notices';
import { Stepper } from './stepper';
import { Toolbar } from './toolbar';

/** The latest message of each type is the whole state. */
type State = { [Type in HostMessage['type']]?: Extract<HostMessage, { type: Type }> };

function Progress({ fraction }: { fraction: number }): JSX.Element {
  return (
    <div class="progress">
      Computing <progress aria-label="Computing features" {...(fraction > 0 && { value: fraction })} />
      <button onClick={() => send({ type: 'cancel' })}>Cancel</button>
    </div>
  );
}

export function App(): JSX.Element {
  const [state, setState] = useState<State>({});
  useLayoutEffect(() => listen((message) => setState((before) => ({ ...before, [message.type]: message }))), []);
  if (!state.content) return <p class="message muted">Reading the file…</p>;

  const { content, notices } = state.content;
  const { molecules = 0, complete = false, notices: fileNotices = [] } = state.file ?? {};
  const index = content.kind === 'molecule' ? content.molecule.index : content.index;
  const stepper = molecules > 1 && (
    <Stepper
      label="Molecule"
      value={index + 1}
      least={1}
      most={molecules}
      suffix={`of ${molecules.toLocaleString('en-US')}${complete ? '' : ' so far'}`}
      onChange={(value) => send({ type: 'showMolecule', index: value - 1 })}
    />
  );
  if (content.kind === 'unreadable') {
    return (
      <div class="message" role="alert">
        <h1>{molecules > 1 ? 'This molecule cannot be shown' : 'This file cannot be shown'}</h1>
        <Notices notices={notices} />
        <div class="bar">
          <button class="primary" onClick={() => send({ type: 'openAsText', line: notices[0]?.line })}>
            Open as Text
          </button>
          <button onClick={act('editSettings')}>Settings…</button>
          {stepper}
        </div>
      </div>
    );
  }
  const fraction = state.progress?.fraction ?? null;
  return (
    <>
      <Toolbar molecule={content.molecule}>{stepper}</Toolbar>
      <Notices notices={[...notices, ...fileNotices]} />
      <Inspector molecule={content.molecule} columns={content.columns} />
      {fraction !== null && <Progress fraction={fraction} />}
    </>
  );
}
