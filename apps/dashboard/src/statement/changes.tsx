import type { VNode } from 'preact';
import type { WordedChange } from '../api/types';
import { causeName } from '../language/names';

/** Each cause by its name, with the service's own words for the particulars. */
export function Changes({ of }: { of: readonly Pick<WordedChange, 'cause' | 'reason'>[] }): VNode {
  return (
    <ul>
      {of.map(({ cause, reason }, place) => (
        <li key={place}>
          {causeName(cause)} <span class="muted small">· {reason}</span>
        </li>
      ))}
    </ul>
  );
}
