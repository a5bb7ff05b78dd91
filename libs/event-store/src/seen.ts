import type { EventMark } from './event-store';

export type SeenEvent = Pick<EventMark, 'position' | 'id'>;

/**
 * The newest events that this process has learnt of. All that it remembers comes from before them, and history is one
 * line, so a store that holds them has lost nothing of that. There is more than one only while calls overlap: two
 * connections may lead to two copies, and neither answer may be forgotten until one copy has shown both.
 */
export class Seen {
  events: readonly SeenEvent[] = [];

  /** For an answer of a store that held all of `checked`, and went as far as `newest`. */
  advance(checked: readonly SeenEvent[], newest: SeenEvent | undefined): void {
    const last = checked.reduce((a, b) => (a && a.position >= b.position ? a : b), newest);
    if (!last) return;
    const unchecked = this.events.filter((event) => !checked.includes(event) && event.id !== last.id);
    this.events = [...unchecked, this.events.find(({ id }) => id === last.id) ?? last];
  }
}
