// Which messages a server may act on, and when.
// https://microsoft.github.io/language-server-protocol/specifications/lsp/3.17/specification/#lifeCycleMessages
import { ErrorCodes, Message, type ResponseMessage } from 'vscode-jsonrpc/node';

/** What to do with a message from the client: act on it, drop it, or answer with an error. */
export type Admission = 'deliver' | 'drop' | { code: number; message: string };

export class Lifecycle {
  #stage: 'new' | 'running' | 'shut down' = 'new';
  #initializeId: ResponseMessage['id'] | undefined;

  admit(message: Message): Admission {
    if (Message.isNotification(message))
      return this.#stage === 'running' || message.method === 'exit' ? 'deliver' : 'drop';
    if (!Message.isRequest(message)) return 'deliver';
    const { id, method } = message;
    if (this.#stage === 'shut down')
      return { code: ErrorCodes.InvalidRequest, message: `${method} came after shutdown.` };
    if (method === 'initialize') {
      if (this.#stage === 'running') return { code: ErrorCodes.InvalidRequest, message: 'initialize came twice.' };
      this.#stage = 'running';
      this.#initializeId = id;
    }
    if (this.#stage === 'new')
      return { code: ErrorCodes.ServerNotInitialized, message: `${method} came before initialize.` };
    if (method === 'shutdown') this.#stage = 'shut down';
    return 'deliver';
  }

  /** Takes note of an answer. A client whose `initialize` has failed may try again. */
  noteResponse({ id, error }: ResponseMessage): void {
    if (id !== this.#initializeId) return;
    this.#initializeId = undefined;
    if (error) this.#stage = 'new';
  }
}
