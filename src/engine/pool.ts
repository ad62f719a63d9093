import { join } from 'node:path';
import { MessageChannel, type MessagePort } from 'node:worker_threads';
import type { Piscina } from 'piscina';
import type { Tasks } from './tasks';

export interface TaskMessage {
  name: keyof Tasks;
  input: unknown;
  port?: MessagePort;
}

export type InputOf<Name extends keyof Tasks> = Parameters<Tasks[Name]>[0];
export type OutputOf<Name extends keyof Tasks> = Awaited<ReturnType<Tasks[Name]>>;
type ProgressOf<Name extends keyof Tasks> = Parameters<Tasks[Name]>[1];

export interface RunOptions<Name extends keyof Tasks> {
  /** Aborting ends the task's thread at once, whatever it is doing. */
  signal?: AbortSignal;
  onProgress?: ProgressOf<Name>;
}

/** Worker threads that run the tasks of `tasks.ts`. A thread that dies is replaced. */
export class WorkerPool {
  private threads?: Promise<Piscina>;

  constructor(
    private readonly maxThreads: number,
    private readonly onThreadError: (error: unknown) => void = () => undefined,
  ) {}

  async run<Name extends keyof Tasks>(
    name: Name,
    input: InputOf<Name>,
    { signal, onProgress }: RunOptions<Name> = {},
  ): Promise<OutputOf<Name>> {
    const threads = await (this.threads ??= this.start());
    const channel = onProgress && new MessageChannel();
    if (onProgress) channel?.port1.on('message', onProgress);
    const message: TaskMessage = { name, input, port: channel?.port2 };
    try {
      return (await threads.run(message, { signal, transferList: channel && [channel.port2] })) as OutputOf<Name>;
    } finally {
      channel?.port1.close();
    }
  }

  async close(): Promise<void> {
    await (await this.threads)?.destroy();
  }

  private async start(): Promise<Piscina> {
    const { Piscina } = await import('piscina');
    const filename = join(__dirname, 'tasks.js');
    const threads = new Piscina({
      filename,
      minThreads: 1,
      maxThreads: this.maxThreads,
      idleTimeout: 60_000,
      atomics: 'disabled',
      recordTiming: false,
    });
    // A task's own failure rejects its promise. This is for a thread that fails while idle.
    threads.on('error', this.onThreadError);
    return threads;
  }
}
