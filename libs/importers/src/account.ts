import { Refusal } from '@porteo/regulation';

/** How a file was read, in sentences for its owner. */
export interface Account {
  /** What the file or the options said. */
  understood: string[];
  /** What was inferred or left out, and is worth a look. */
  assumed: string[];
}

/** A file that can be read in more than one way. `option` settles it. */
export class Ambiguity extends Refusal {
  constructor(
    where: string,
    message: string,
    readonly option: string,
  ) {
    super({ where, message });
  }
}

export function tell(sentences: string[], sentence: string): void {
  if (!sentences.includes(sentence)) sentences.push(sentence);
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

const MAX_LISTED = 8;

export function listed(items: readonly string[]): string {
  const more = items.length > MAX_LISTED ? ` and ${items.length - MAX_LISTED} more` : '';
  return items.slice(0, MAX_LISTED).join(', ') + more;
}
