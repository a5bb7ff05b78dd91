import { isIP } from 'node:net';
import { at, Refusal } from '@porteo/kernel';
import { type Message, message } from '@porteo/messages';
import { type AllowList, bareHost } from './allow-list';
import { type Network, SYSTEM_NETWORK } from './network';

export interface Outcome {
  /** The receiver's, if it answered. */
  status: number | null;
  isDelivered: boolean;
  said: Message;
}

const ANSWER_MS = 10_000;
const LOOPBACK = ['127.0.0.1', '::1'];

/** The way to webhooks' receivers. Nothing is sent to an address that the allow list does not admit at that moment. */
export class Receivers {
  /** A look-up cannot be cancelled, and holds one of Node's few threads. So a name has only one at a time. */
  private readonly lookups = new Map<string, Promise<string[]>>();

  constructor(
    private readonly allowList: AllowList,
    private readonly network: Network = SYSTEM_NETWORK,
    private readonly answerMs = ANSWER_MS,
  ) {}

  /**
   * For a URL that is about to be saved. A name that does not resolve yet is only noted.
   * @throws Refusal
   */
  async check(typed: string): Promise<{ url: string; notes: Message[] }> {
    // This also turns the odd spellings of an address, such as `0x7f.1`, into the usual one.
    const url = URL.canParse(typed) ? new URL(typed) : undefined;
    if (!url || !['http:', 'https:'].includes(url.protocol))
      throw new Refusal(at('url', message('webhook-url-not-valid', { value: typed })));
    if (url.username || url.password) throw new Refusal(at('url', message('webhook-url-has-password')));
    const host = bareHost(url.hostname);
    const addresses = await this.addressesOf(host, AbortSignal.timeout(this.answerMs));
    if (addresses.length === 0)
      return { url: url.href, notes: [message('webhook-host-unresolved', { host })] };
    if (!this.admits(host, addresses))
      throw new Refusal(at('url', message('webhook-address-private', { host })));
    return { url: url.href, notes: [] };
  }

  async send(
    href: string,
    headers: Record<string, string>,
    body: string,
    stopping: AbortSignal,
  ): Promise<Outcome> {
    const url = new URL(href);
    const host = bareHost(url.hostname);
    const patience = new AbortController();
    const { signal } = patience;
    const giveUp = (): void => patience.abort();
    const timer = setTimeout(giveUp, this.answerMs);
    stopping.addEventListener('abort', giveUp);
    try {
      const addresses = await this.addressesOf(host, signal);
      if (addresses.length === 0) return unanswered(message('webhook-host-unresolved', { host }));
      if (!this.admits(host, addresses)) return unanswered(message('webhook-address-private', { host }));
      return answered(await this.network.post({ url, addresses, headers, body, signal }));
    } catch (error) {
      if (signal.aborted) return unanswered(message('webhook-timed-out', { seconds: this.answerMs / 1000 }));
      const { code, name } = error as NodeJS.ErrnoException;
      return unanswered(message('webhook-not-reached', { cause: code ?? name }));
    } finally {
      clearTimeout(timer);
      stopping.removeEventListener('abort', giveUp);
    }
  }

  private admits(host: string, addresses: readonly string[]): boolean {
    return addresses.every((address) => this.allowList.admits(host, address));
  }

  /** None for a name that does not resolve in time. */
  private async addressesOf(host: string, signal: AbortSignal): Promise<string[]> {
    if (isIP(host)) return [host];
    // RFC 6761: these names are this machine, whatever a resolver says. Either address, if it is allowed, will do.
    if (/(^|\.)localhost$/.test(host)) {
      const allowed = LOOPBACK.filter((address) => this.allowList.admits(host, address));
      return allowed.length > 0 ? allowed : LOOPBACK;
    }
    if (!this.lookups.has(host))
      this.lookups.set(
        host,
        this.network
          .resolve(host)
          .catch(() => [])
          .finally(() => this.lookups.delete(host)),
      );
    const tooLate = new Promise<string[]>((resolve) => signal.addEventListener('abort', () => resolve([])));
    return Promise.race([this.lookups.get(host)!, tooLate]);
  }
}

function answered(status: number): Outcome {
  const isRedirect = status >= 300 && status < 400;
  const said = isRedirect
    ? message('webhook-redirected', { status })
    : message('webhook-answered', { status });
  return { status, isDelivered: status >= 200 && status < 300, said };
}

function unanswered(said: Message): Outcome {
  return { status: null, isDelivered: false, said };
}
