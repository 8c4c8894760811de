import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-languageserver/node';

export function connectTo(child) {
  const reader = new StreamMessageReader(child.stdout);
  // A server that is killed in the middle of a message would leave this timer renewing itself for ever.
  reader.partialMessageTimeout = 0;
  return createMessageConnection(reader, new StreamMessageWriter(child.stdin));
}
