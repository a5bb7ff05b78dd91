import { lookup } from 'node:dns/promises';
import { request as httpRequest } from 'node:http';
import { request as httpsRequest } from 'node:https';
import { isIP, type LookupFunction } from 'node:net';

export interface Post {
  url: URL;
  /** Those that were checked. The URL's name is not looked up again, since it could then give another. */
  addresses: readonly string[];
  headers: Record<string, string>;
  body: string;
  signal: AbortSignal;
}

/** All that webhooks ask of the outside world. */
export interface Network {
  resolve(host: string): Promise<string[]>;
  /** Gives the answer's status. It follows no redirect. */
  post(post: Post): Promise<number>;
}

export const SYSTEM_NETWORK: Network = {
  async resolve(host) {
    return (await lookup(host, { all: true })).map(({ address }) => address);
  },

  post({ url, addresses, headers, body, signal }) {
    const found = addresses.map((address) => ({ address, family: isIP(address) }));
    const pinned: LookupFunction = (_, { all }, done) =>
      process.nextTick(() => (all ? done(null, found) : done(null, found[0]!.address, found[0]!.family)));
    const request = url.protocol === 'https:' ? httpsRequest : httpRequest;
    return new Promise((resolve, reject) => {
      // Without an agent, no connection outlives the check of its address.
      request(url, { method: 'POST', headers, signal, lookup: pinned, agent: false }, (answer) => {
        resolve(answer.statusCode!);
        // Its body is never read, so a webhook cannot be used to fetch anything.
        answer.destroy();
      })
        .on('error', reject)
        .end(body);
    });
  },
};
