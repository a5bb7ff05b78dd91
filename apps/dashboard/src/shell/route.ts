export const TABS = [
  'summary',
  'energy',
  'bank',
  'demand',
  'coverage',
  'statement',
  'billing',
  'duties',
  'upload',
  'what-if',
] as const;
export type Tab = (typeof TABS)[number];

/** `#/contracts/rio-claro/energy?month=2025-06&load=acero`. Without a contract, the list of them all. */
export interface Route {
  contract?: string;
  tab?: Tab;
  month?: string;
  load?: string;
  /** In the portal, for a key of several socios. */
  socio?: string;
}

export function hrefOf({ contract, tab = 'summary', month, load, socio }: Route): string {
  if (contract === undefined) return '#/';
  const query = new URLSearchParams({
    ...(month && { month }),
    ...(load && { load }),
    ...(socio && { socio }),
  }).toString();
  return `#/contracts/${encodeURIComponent(contract)}/${tab}${query && `?${query}`}`;
}

export function routeOf(hash: string): Route {
  const [, contract, tab, search] = /^#\/contracts\/([^/?]+)\/?([^?]*)(.*)$/.exec(hash) ?? [];
  if (!contract) return {};
  const query = new URLSearchParams(search);
  const month = query.get('month') ?? '';
  return {
    contract: decoded(contract),
    tab: TABS.find((each) => each === tab) ?? 'summary',
    month: /^\d{4}-(0[1-9]|1[0-2])$/.test(month) ? month : undefined,
    load: query.get('load') ?? undefined,
    socio: query.get('socio') ?? undefined,
  };
}

export function go(route: Route): void {
  location.hash = hrefOf(route);
}

export function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
