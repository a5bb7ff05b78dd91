import { useState } from 'preact/hooks';
import type { Me } from '../api/types';

const PREFIX = 'porteo.draft.';
const drafts = new Map<string, unknown>();

/** The browser may refuse to keep anything, or so much. A draft then lasts until a reload. */
function inStorage<T>(work: (storage: Storage) => T): T | undefined {
  try {
    return work(sessionStorage);
  } catch {
    return undefined;
  }
}

function read(name: string): unknown {
  return (
    drafts.get(name) ?? inStorage((storage) => JSON.parse(storage.getItem(PREFIX + name) ?? '') as unknown)
  );
}

function forgetDraft(name: string): void {
  drafts.delete(name);
  inStorage((storage) => storage.removeItem(PREFIX + name));
}

/** What someone has typed and not stored. It outlives Back and a reload, until the tab is closed. Each key has its own. */
export function useDraft<T>(
  me: Me,
  name: string,
  initial: T,
): [draft: T, change: (draft: T) => void, forget: () => void] {
  const own = `${me.id}.${name}`;
  const [draft, setDraft] = useState(() => (read(own) ?? initial) as T);
  const change = (next: T): void => {
    forgetDraft(own);
    drafts.set(own, next);
    inStorage((storage) => storage.setItem(PREFIX + own, JSON.stringify(next)));
    setDraft(next);
  };
  return [draft, change, () => forgetDraft(own)];
}
