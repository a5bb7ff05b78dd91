import { type Message, message } from '@porteo/messages';

const MAX_NAMED = 5;

/** The first few names and how many more there are, so that a sentence stays short at any number of loads. */
export function few(names: readonly string[], most = MAX_NAMED): Message {
  const first = message('listed-items', { items: names.slice(0, most) });
  return names.length > most ? message('items-and-more', { first, count: names.length - most }) : first;
}
