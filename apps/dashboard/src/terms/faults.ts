import { ApiError } from '../api/client';
import { type Fault, faultsIn, fieldOf } from '../parts/form';
import { contractSections } from './contract-parts';
import { type Doc, mapOf } from './document';
import { type Part, partsOf } from './part';
import { partySections, partyTitle, type PartyKind } from './party-parts';
import { say } from '../language/say';

/** A refusal that the page makes itself, to be shown like the service's. */
export function refusal(where: string, message: string): ApiError {
  const fault = { where, message, code: 'verbatim', params: {} };
  return new ApiError(400, {
    type: 'about:blank',
    title: '',
    status: 400,
    detail: message,
    ...fault,
    faults: [fault],
  });
}

export function withFaults(error: unknown, faults: readonly Fault[]): unknown {
  if (faultsIn(error).length === 0) return error;
  const { status, problem } = error as ApiError;
  return faults.length === 0 ? undefined : new ApiError(status, { ...problem!, faults });
}

/** The part that a fault is about. One about a whole mapping, such as `convenio.m`, goes to its first part. */
export function partAt(path: string, parts: readonly Part[]): Part | undefined {
  const isUnder = (inner: string, outer: string): boolean =>
    /^[.[]/.test(inner.slice(outer.length)) && inner.startsWith(outer);
  return (
    parts.find((part) => part.path === path) ??
    parts.find((part) => isUnder(path, part.path)) ??
    parts.find((part) => isUnder(part.path, path))
  );
}

/** The load or socio that a path goes into. An id may itself have dots. */
export function partyAt(path: string, terms: Doc): { kind: PartyKind; id: string; rest: string } | undefined {
  const [kind, ...steps] = path.split('.');
  if (kind !== 'loads' && kind !== 'socios') return undefined;
  for (let length = steps.length; length > 0; length--) {
    const id = steps.slice(0, length).join('.');
    if (Object.hasOwn(mapOf(terms[kind]), id)) return { kind, id, rest: steps.slice(length).join('.') };
  }
  return undefined;
}

/** A field of the terms as the forms call it. */
export function nameOfPath(path: string, terms: Doc): string {
  const party = partyAt(path, terms);
  if (party) {
    const part = partAt(party.rest, partsOf(partySections(party.kind)));
    return [`${partyTitle(party.kind)} ${party.id}`, part?.label].filter(Boolean).join(', ');
  }
  if (path === 'loads') return say('Cargas', 'Loads');
  return partAt(path, partsOf(contractSections()))?.label ?? path;
}

/** Gives each fault the path of its part among `shown`, so that a form puts it there, or else a name that can be read. */
export function placed(
  faults: readonly Fault[],
  shown: readonly Part[],
  terms: Doc,
  pathOf = fieldOf,
): Fault[] {
  return faults.map((fault) => {
    const { place, where = '', ...told } = fault;
    // The service would ask for a mapping or a list, which a form does not show as such.
    const rest = /^(field|choice)-missing$/.test(fault.code)
      ? { ...told, message: say('Falta este dato.', 'This is missing.') }
      : told;
    const part = partAt(pathOf(fault), shown);
    if (part) return { ...rest, where: part.path };
    const path = fieldOf(fault);
    const outer = where.slice(0, where.length - path.length).replace(/^(amendments|notices)\[0\](, )?/, '');
    return {
      ...rest,
      where: /^(amendments|notices)\[0\]$/.test(path) ? undefined : outer + nameOfPath(path, terms),
    };
  });
}
