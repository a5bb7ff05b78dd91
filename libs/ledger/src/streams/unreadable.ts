import { Refusal } from '@porteo/kernel';
import type { Message } from '@porteo/messages';

/**
 * Something is stored that this release cannot read, as after a rollback. The request is not at fault,
 * and only what rests on that stream stops.
 */
export class Unreadable extends Refusal {
  constructor(reason: Message) {
    super(reason, 'conflict');
  }
}

/** What `work` gives, or else why it cannot be read. Any other error is thrown on. */
export async function orUnreadable<T>(work: Promise<T>): Promise<T | Unreadable> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Unreadable) return error;
    throw error;
  }
}
