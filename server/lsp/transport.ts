// The way of messages to and from the client.
import {
  AbstractMessageWriter,
  ErrorCodes,
  IPCMessageReader,
  IPCMessageWriter,
  Message,
  StreamMessageReader,
  type MessageReader,
  type MessageWriter,
} from 'vscode-jsonrpc/node';
import { Lifecycle } from './lifecycle.ts';
import { noteTraffic } from './slices.ts';

export type Transport = 'stdio' | 'ipc';

const MALFORMED = { code: ErrorCodes.InvalidRequest, message: 'The message is no request, notification or response.' };

function isWellFormed(message: Message | null): boolean {
  return (
    Message.isRequest(message ?? undefined) ||
    Message.isNotification(message ?? undefined) ||
    Message.isResponse(message ?? undefined)
  );
}

/** Writes each message at once and in one piece. The library's writer waits a turn, and wakes the client twice. */
class StandardOutputWriter extends AbstractMessageWriter implements MessageWriter {
  async write(message: Message): Promise<void> {
    const json = JSON.stringify(message);
    process.stdout.write(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`);
  }

  end(): void {}
}

/** A reader and a writer that answer malformed or untimely messages with errors, and log each failed request. */
export function openTransport(
  transport: Transport,
  logError: (message: string) => void,
): { reader: MessageReader; writer: MessageWriter } {
  const reader = transport === 'ipc' ? new IPCMessageReader(process) : new StreamMessageReader(process.stdin);
  const writer: MessageWriter = transport === 'ipc' ? new IPCMessageWriter(process) : new StandardOutputWriter();
  const lifecycle = new Lifecycle();
  const write = writer.write.bind(writer);
  const listen = reader.listen.bind(reader);
  const refuse = (code: number, message: string, id: unknown = null): void =>
    void write({ jsonrpc: '2.0', id, error: { code, message } } as Message).catch(() => {});

  writer.write = (message) => {
    const error = Message.isResponse(message) ? message.error : undefined;
    if (error?.code === ErrorCodes.InternalError) logError(error.message);
    if (Message.isResponse(message)) lifecycle.noteResponse(message);
    noteTraffic();
    return write(message);
  };
  reader.listen = (deliver) => {
    if (transport === 'stdio') process.stdin.on('data', noteTraffic);
    return listen((message) => {
      noteTraffic();
      const admission = isWellFormed(message) ? lifecycle.admit(message) : MALFORMED;
      if (admission === 'deliver') deliver(message);
      else if (admission !== 'drop')
        refuse(admission.code, admission.message, (message as { id?: unknown } | null)?.id);
    });
  };
  reader.onError(({ message }) => refuse(ErrorCodes.ParseError, `The message cannot be read: ${message}`));
  return { reader, writer };
}
