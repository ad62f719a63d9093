import type { HostMessage, PageAction, PageMessage } from '../src/protocol';

/** What the page keeps while it is unloaded behind another tab. */
export interface Kept {
  colouring?: { name: string; component: number };
  /** The columns that were there, to tell which are new. */
  columns?: string[];
  selection?: { molecule: number; atom: number };
  camera?: { key: string; view: number[] };
}

declare function acquireVsCodeApi(): {
  postMessage(message: PageMessage): void;
  getState(): Kept | undefined;
  setState(state: Kept): void;
};

const api = acquireVsCodeApi();

export const send = (message: PageMessage): void => api.postMessage(message);
export const act = (action: PageAction) => (): void => send({ type: 'action', action });
export const kept = (): Kept => api.getState() ?? {};
export const keep = (change: Kept): void => api.setState({ ...kept(), ...change });

export function listen(handle: (message: HostMessage) => void): void {
  window.addEventListener('message', (event: MessageEvent<HostMessage>) => handle(event.data));
  send({ type: 'ready' });
}
