import {
  createMessageConnection,
  ErrorCodes,
  ResponseError,
  type CancellationToken,
  type MessageConnection,
} from 'vscode-jsonrpc/node';
import {
  MESSAGE_TYPES,
  type ClientNotifications,
  type ClientRequests,
  type ServerNotifications,
  type ServerRequests,
} from './methods.ts';
import { openTransport, type Transport } from './transport.ts';

export type Handler<Method extends keyof ClientRequests> = (
  parameters: ClientRequests[Method][0],
  cancellation: CancellationToken,
) => ClientRequests[Method][1] | Promise<ClientRequests[Method][1]>;

type AnyHandler = (parameters: unknown, cancellation: CancellationToken) => unknown;

/** JSON-RPC, typed by the methods of LSP. */
export class Connection {
  /** Called for a request that has no handler yet, and may add one. */
  onUnknownRequest: () => Promise<void> = async () => {};
  readonly #rpc: MessageConnection;
  readonly #handlers = new Map<string, AnyHandler>();

  constructor(transport: Transport) {
    const logAs = (type: keyof typeof MESSAGE_TYPES) => (message: string) => this.log(type, message);
    const logger = { error: logAs('error'), warn: logAs('warning'), info: logAs('info'), log: logAs('log') };
    const { reader, writer } = openTransport(transport, logger.error);
    this.#rpc = createMessageConnection(reader, writer, logger);
    this.#rpc.onRequest((method, parameters, cancellation) => {
      const handler = this.#handlers.get(method);
      return handler ? handler(parameters, cancellation) : this.#answerUnknown(method, parameters, cancellation);
    });
  }

  listen(): void {
    this.#rpc.listen();
  }

  onRequest<Method extends keyof ClientRequests>(method: Method, handler: Handler<Method>): void {
    this.#handlers.set(method, handler as AnyHandler);
  }

  onNotification<Method extends keyof ClientNotifications>(
    method: Method,
    handler: (parameters: ClientNotifications[Method]) => void,
  ): void {
    this.#rpc.onNotification(method, handler);
  }

  async request<Method extends keyof ServerRequests>(
    method: Method,
    ...parameters: ServerRequests[Method][0]
  ): Promise<ServerRequests[Method][1]> {
    return this.#rpc.sendRequest(method, ...parameters);
  }

  /** Sends a notification. It is lost if the client has gone. */
  notify<Method extends keyof ServerNotifications>(method: Method, ...parameters: ServerNotifications[Method]): void {
    const send = async (): Promise<void> => this.#rpc.sendNotification(method, ...parameters);
    send().catch(() => {});
  }

  log(type: keyof typeof MESSAGE_TYPES, message: string): void {
    this.notify('window/logMessage', { type: MESSAGE_TYPES[type], message });
  }

  /** Asks the client to send these notifications from now on. It may refuse. */
  subscribe(method: keyof ClientNotifications, registerOptions: object): void {
    const registrations = [{ id: method, method, registerOptions }];
    this.request('client/registerCapability', { registrations }).catch(() => {});
  }

  async #answerUnknown(method: string, parameters: unknown, cancellation: CancellationToken): Promise<unknown> {
    await this.onUnknownRequest();
    const handler = this.#handlers.get(method);
    if (!handler) throw new ResponseError(ErrorCodes.MethodNotFound, `Unhandled method ${method}`);
    return handler(parameters, cancellation);
  }
}
