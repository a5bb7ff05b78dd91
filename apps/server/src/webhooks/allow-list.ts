import { isIP } from 'node:net';
import * as ipaddr from 'ipaddr.js';
import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

/** The only part of IPv6 that is given out for the internet. */
const GLOBAL_IPV6 = ipaddr.IPv6.parseCIDR('2000::/3');
const HOST_NAME = /^([a-z0-9_-]+\.)*[a-z_][a-z0-9_-]*$/;

/** The addresses that webhooks may reach: every public one, and the private hosts and ranges that are listed. */
export class AllowList {
  private readonly hosts = new Set<string>();
  private readonly ranges: [Address, number][] = [];

  /** @throws Refusal for an entry that is no host name, address or range. */
  constructor(entries: readonly string[] = []) {
    for (const value of entries) {
      const [address = '', bits] = bareHost(value).split('/');
      if (isIP(address) && bits === undefined) this.addAddress(ipaddr.process(address));
      else if (isIP(address) && ipaddr.isValidCIDR(value)) this.ranges.push(ipaddr.parseCIDR(value));
      else if (HOST_NAME.test(bareHost(value))) this.hosts.add(bareHost(value));
      else throw new Refusal(message('webhook-allow-not-valid', { value }));
    }
  }

  /** Whether `host`, which resolves to `address`, may be connected to there. */
  admits(host: string, address: string): boolean {
    if (this.hosts.has(host)) return true;
    if (!ipaddr.isValid(address)) return false;
    // An IPv4 address that is mapped into IPv6 is judged as the IPv4 address that it reaches.
    const parsed = ipaddr.process(address);
    return (
      isPublic(parsed) ||
      this.ranges.some((range) => range[0].kind() === parsed.kind() && parsed.match(range))
    );
  }

  private addAddress(address: Address): void {
    this.ranges.push([address, 8 * address.toByteArray().length]);
  }
}

/** Without an IPv6 address's brackets, or a name's final dot. */
export function bareHost(host: string): string {
  return host
    .toLowerCase()
    .replace(/^\[(.*)\]$/, '$1')
    .replace(/\.$/, '');
}

function isPublic(address: Address): boolean {
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || address.match(GLOBAL_IPV6));
}
