import type { FastifyRequest } from 'fastify';
import type { Directory } from '@porteo/ledger';

/**
 * The threads that answer for the main one.
 * - `heavy`: a pool. Each thread takes one request at a time.
 * - `quick`: one thread for short requests about large contracts, so that they never wait for a settlement.
 * - `intake`: one thread for imports and files of readings. It holds the open imports.
 */
export type Lane = 'heavy' | 'quick' | 'intake';

type Work = 'fixed' | 'short' | 'readings' | 'import';

const CONTRACT = '/v1/contracts/:id';

/** A route that is not listed is heavy, so a new one can never hold up the main thread. */
const ROUTES: Record<Work, RegExp[]> = {
  /** They take the same moment however large the contracts are, or need the main thread's own state. */
  fixed: [/^\w+ \/v1\/(me|keys|webhooks|changes)\b/],
  /** They settle nothing, and grow only with the contracts that they are about. */
  short: [
    /^GET \/v1\/(contracts|archived-contracts|readings\/latest|events|holds|socios|invoices|adjustments)$/,
    new RegExp(`^GET ${CONTRACT}$`),
    new RegExp(`^GET ${CONTRACT}/(months|bank|bank/history|demand-windows|coverage|holds|disputes)$`),
    new RegExp(`^GET ${CONTRACT}/(invoices|adjustments|amendments|notices)(/:\\w+)?$`),
    new RegExp(`^\\w+ ${CONTRACT}/(entries(/:entry)?|holds/:hold/acknowledge)$`),
    /^POST \/v1\/reference\/\w+$/,
  ],
  readings: [/^POST \/v1\/readings$/],
  import: [new RegExp(`^\\w+ ${CONTRACT}/(imports|folder/readings)\\b`)],
};

/** Up to this many loads, a short request takes a few milliseconds. */
const MAX_MAIN_THREAD_LOADS = 200;

/** A batch of 2,500 readings in JSON. The other bodies are read by slower parsers. */
const MAX_MAIN_THREAD_BYTES = { readings: 256 * 1024, other: 16 * 1024 };

/** Where a request is answered, once its body has come. */
export interface Placement {
  /** The largest body, unpacked, with which it stays on the main thread; -1 where it never does. */
  mainThreadBytes: number;
  /** Where it goes otherwise. */
  lane: Lane;
  /** Where it goes with a body that takes long to read. */
  laneOfLargeBody: Lane;
}

const HEAVY: Placement = { mainThreadBytes: -1, lane: 'heavy', laneOfLargeBody: 'heavy' };
const IMPORT: Placement = { mainThreadBytes: -1, lane: 'intake', laneOfLargeBody: 'intake' };
const READINGS: Placement = { ...IMPORT, mainThreadBytes: MAX_MAIN_THREAD_BYTES.readings };
const SHORT: Placement = { ...HEAVY, mainThreadBytes: MAX_MAIN_THREAD_BYTES.other };
const SHORT_ABOUT_MANY: Placement = { ...HEAVY, lane: 'quick' };

const workByRoute = new Map<string, Work | undefined>();

export function workOf(method: string, pattern: string): Work | undefined {
  const route = `${method === 'HEAD' ? 'GET' : method} ${pattern}`;
  if (!workByRoute.has(route)) {
    const kinds = Object.keys(ROUTES) as Work[];
    workByRoute.set(
      route,
      kinds.find((kind) => ROUTES[kind].some((each) => each.test(route))),
    );
  }
  return workByRoute.get(route);
}

/** Undefined for a request that is always answered on the main thread. */
export async function placementOf(
  request: FastifyRequest,
  directory: Directory,
): Promise<Placement | undefined> {
  switch (workOf(request.method, request.routeOptions.url!)) {
    case 'fixed':
      return undefined;
    case 'readings':
      return READINGS;
    case 'import':
      return IMPORT;
    case 'short':
      return (await loadsConcerned(request, directory)) > MAX_MAIN_THREAD_LOADS ? SHORT_ABOUT_MANY : SHORT;
    case undefined:
      return HEAVY;
  }
}

export function laneOf({ lane, laneOfLargeBody }: Placement, bodyBytes: number): Lane {
  return bodyBytes > MAX_MAIN_THREAD_BYTES.other ? laneOfLargeBody : lane;
}

async function loadsConcerned({ params }: FastifyRequest, directory: Directory): Promise<number> {
  const { id } = params as { id?: string };
  const { contracts, owners } = await directory.listing();
  return id === undefined ? owners.size : (contracts.get(id)?.latestTerms.loads.length ?? 0);
}
