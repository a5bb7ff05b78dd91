import { createContext } from 'preact';
import type { ContractView } from '../api/types';
import { say } from '../language/say';

export interface Load {
  id: string;
  name: string;
  meter?: string;
  /** The id of the last socio that it belonged to. */
  socio?: string;
}

/** Every point and socio that a contract has ever named, under its latest name. */
export interface Directory {
  source?: string;
  loads: Map<string, Load>;
  /** Their names, by id. */
  socios: Map<string, string>;
  nameOf: (id: string) => string;
}

/** What the directory takes from the terms, which the API gives as they were written. */
interface Named {
  source?: { id?: string; name?: string };
  loads?: Record<string, { name?: string; meter?: unknown } | null>;
  socios?: Record<string, { name?: string; loads?: string[] } | null>;
}

export function directoryOf({ terms, amendments }: Pick<ContractView, 'terms' | 'amendments'>): Directory {
  const loads = new Map<string, Load>();
  const socios = new Map<string, string>();
  const source: Named['source'] = {};
  for (const each of [terms, ...amendments.map(({ document }) => document.terms)] as (Named | undefined)[]) {
    Object.assign(source, each?.source);
    for (const [id, given] of Object.entries(each?.loads ?? {})) {
      const load = loads.get(id) ?? { id, name: id };
      if (given?.name) load.name = given.name;
      if (typeof given?.meter === 'string') load.meter = given.meter;
      loads.set(id, load);
    }
    for (const [id, socio] of Object.entries(each?.socios ?? {})) {
      socios.set(id, socio?.name ?? socios.get(id) ?? id);
      for (const load of socio?.loads ?? []) if (loads.has(load)) loads.get(load)!.socio = id;
    }
  }
  return {
    source: source.id,
    loads,
    socios,
    nameOf: (id) =>
      id === source.id
        ? (source.name ?? `${say('Central', 'Plant')} (${id})`)
        : (loads.get(id)?.name ?? socios.get(id) ?? id),
  };
}

/** The socio of a load. A socio is its own. */
export function socioOf({ loads, socios }: Directory, id: string): string | undefined {
  return socios.has(id) ? id : loads.get(id)?.socio;
}

/** What a search finds a point by. */
export function wordsOf(directory: Directory, id: string): string {
  const { meter = '', socio } = directory.loads.get(id) ?? {};
  return `${id} ${directory.nameOf(id)} ${meter} ${socio ? directory.nameOf(socio) : ''}`;
}

/** That of the contract on screen, so that any list can search and group its loads. */
export const CurrentDirectory = createContext<Directory>({
  loads: new Map(),
  socios: new Map(),
  nameOf: (id) => id,
});
