import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { ISocketFactory } from 'kafkajs';

/** kafkajs's own. */
const KEEP_ALIVE_MS = 60_000;

/** By address, when a broker was last connected to and has said nothing since. It outlives each client. */
const unansweredAtMs = new Map<string, number>();

/**
 * The broker to ask for the others: one that answers, or else the one that was tried longest ago. kafkajs begins every
 * client with the first of its list, and stays with one that accepts connections and says nothing.
 */
export function likeliestOf(brokers: readonly string[]): string {
  const timeOf = (address: string): number => unansweredAtMs.get(address) ?? -Infinity;
  return brokers.reduce((best, each) => (timeOf(each) < timeOf(best) ? each : best));
}

/** Opens one client's sockets. Once `ended` aborts, every request in flight fails at once, and so does every later one. */
export function socketsUntil(ended: AbortSignal): ISocketFactory {
  const sockets = new Set<Socket>();
  ended.addEventListener('abort', () => sockets.forEach((socket) => socket.destroy(ended.reason as Error)));
  return ({ host, port, ssl, onConnect }) => {
    ended.throwIfAborted();
    const socket: Socket = ssl
      ? connectTls({ host, port, ...(!isIP(host) && { servername: host }), ...ssl }, onConnect)
      : connect({ host, port }, onConnect);
    const address = `${host}:${port}`;
    unansweredAtMs.set(address, performance.now());
    sockets.add(socket);
    return socket
      .setKeepAlive(true, KEEP_ALIVE_MS)
      .once('data', () => unansweredAtMs.delete(address))
      .once('close', () => sockets.delete(socket));
  };
}
