import type { VNode } from 'preact';
import { NONE } from '../language/figures';
import { say } from '../language/say';
import { Table, Two } from '../parts/table';
import { contractSections } from './contract-parts';
import { type Doc, mapOf, patchBetween, textOf, textsOf } from './document';
import { givenIn, type Part, partsOf, type Points, someOf, valueText } from './part';
import { pointsOf } from './parties';
import { partySections, partyTitle } from './party-parts';

/** A term that differs, in words. A value is empty where there is none. */
export interface Change {
  /** The load or socio. */
  of?: string;
  term: string;
  before: string;
  after: string;
}

export function changesBetween(before: Doc, after: Doc, fallback?: Points['nameOf']): Change[] {
  const { nameOf } = pointsOf(after, pointsOf(before, fallback).nameOf);
  const changes = changedParts(partsOf(contractSections()), before, after, nameOf);
  for (const kind of ['loads', 'socios'] as const) {
    const parts = partsOf(partySections(kind));
    const [old, now] = [mapOf(before[kind]), mapOf(after[kind])];
    const summary = (party: Doc): string =>
      parts
        .filter((part) => part.isRequired || part.kind === 'points' || part.path.startsWith('price.amount'))
        .map((part) => [part.label, valueText(part, givenIn(party, part), nameOf)])
        .flatMap(([label, value]) => (value ? `${label}: ${value}` : []))
        .join(' · ');
    for (const id of Object.keys(patchBetween(old, now))) {
      const of = `${partyTitle(kind)} ${nameOf(id)}`;
      const [first, second] = [old[id], now[id]];
      if (first && second)
        changes.push(...changedParts(parts, first, second, nameOf).map((each) => ({ of, ...each })));
      else if (second) changes.push({ of, term: say('Alta', 'Added'), before: '', after: summary(second) });
      else changes.push({ of, term: say('Baja', 'Removed'), before: summary(first!), after: '' });
    }
  }
  return changes;
}

function changedParts(parts: readonly Part[], before: Doc, after: Doc, nameOf: Points['nameOf']): Change[] {
  return parts.flatMap((part) => {
    const [old, now] = [givenIn(before, part), givenIn(after, part)];
    if (Object.keys(patchBetween({ value: old }, { value: now })).length === 0) return [];
    const shown = (value: unknown): string => valueText(part, value ?? part.fallback, nameOf);
    if (part.kind !== 'points' || part.withSource) {
      const isSameInWords = part.kind !== 'list' && part.kind !== 'points' && shown(old) === shown(now);
      return isSameInWords ? [] : [{ term: part.label, before: shown(old), after: shown(now) }];
    }
    // Of a long list, only what enters and leaves is worth reading.
    const only = (some: unknown, others: unknown): string => {
      const known = new Set(textsOf(others));
      return someOf(
        textsOf(some)
          .filter((id) => !known.has(id))
          .map((id) => nameOf(textOf(id))),
      );
    };
    return [
      { term: say('Cargas que deja', 'Loads that it gives up'), before: only(old, now), after: '' },
      { term: say('Cargas que recibe', 'Loads that it gains'), before: '', after: only(now, old) },
    ].filter((change) => change.before || change.after);
  });
}

export function changeText({ of, term, before, after }: Change): string {
  return `${[of, term].filter(Boolean).join(', ')}: ${before && after ? `${before} → ${after}` : before || after}${before && !after && !of ? ` → ${NONE}` : ''}`;
}

export function ChangesTable({ changes }: { changes: readonly Change[] }): VNode {
  return (
    <Table
      label={say('Cambios', 'Changes')}
      rows={changes}
      pageSize={15}
      search={changeText}
      columns={[
        { head: say('Término', 'Term'), text: ({ of, term }) => <Two under={of}>{term}</Two> },
        { head: say('Antes', 'Before'), text: ({ before }) => <span class="muted">{before || NONE}</span> },
        { head: say('Después', 'After'), text: ({ after }) => <strong>{after || NONE}</strong> },
      ]}
    />
  );
}
