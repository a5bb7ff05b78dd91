import { CONTRACT_PAGES, SERVICE_PAGES, type ServiceTab, type Tab } from './pages';

export type { Tab };

/** `#/contracts/rio-claro/energy?month=2025-06&load=acero`, or `#/keys`. Without either, the list of contracts. */
export interface Route {
  contract?: string;
  tab?: Tab;
  /** Outside any contract. */
  page?: ServiceTab;
  month?: string;
  load?: string;
  socio?: string;
  /** Whatever else a page keeps in the address. */
  params?: Record<string, string | undefined>;
}

export function hrefOf({ contract, tab = 'summary', page, month, load, socio, params }: Route): string {
  const given = Object.entries({ month, load, socio, ...params }).filter(([, value]) => value);
  const query = new URLSearchParams(given as string[][]).toString();
  const path =
    contract !== undefined
      ? `contracts/${encodeURIComponent(contract)}/${tab}`
      : page && page !== 'contracts'
        ? page
        : '';
  return `#/${path}${query && `?${query}`}`;
}

export function routeOf(hash: string): Route {
  const [, first = '', contract, tab = '', search] =
    /^#\/([^/?]*)\/?([^/?]*)\/?([^?]*)(.*)$/.exec(hash) ?? [];
  const { month = '', load, socio, ...params } = Object.fromEntries(new URLSearchParams(search));
  const query = { month: /^\d{4}-(0[1-9]|1[0-2])$/.test(month) ? month : undefined, load, socio, params };
  if (first === 'contracts' && contract)
    return {
      ...query,
      contract: decoded(contract),
      tab: Object.hasOwn(CONTRACT_PAGES, tab) ? (tab as Tab) : 'summary',
    };
  return { ...query, page: Object.hasOwn(SERVICE_PAGES, first) ? (first as ServiceTab) : 'contracts' };
}

export function go(route: Route): void {
  location.hash = hrefOf(route);
}

/** Changes the address without a step for Back. */
export function replace(route: Route): void {
  location.replace(hrefOf(route));
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
