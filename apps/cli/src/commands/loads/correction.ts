import type { Document } from '@porteo/kernel';
import { message, type Message } from '@porteo/messages';
import { type LoadChanges, loadChangesBetween } from '@porteo/regulation';
import { say } from '../../terminal/language';
import { note } from '../../terminal/progress';

export function countsOf({ added, removed, changed, moved }: LoadChanges): Message {
  return message('loads-change-counts', {
    added: added.length,
    removed: removed.length,
    changed: changed.length,
    moved: moved.length,
  });
}

/** People save a new version over the old one, and may not mean it to hold for the months that are past. */
export function noteCorrectedLoads(file: string, before?: Document, after?: Document): void {
  const changes = before && after && loadChangesBetween(before, after);
  if (changes) note(say('loads-file-corrects-terms', { file, counts: countsOf(changes) }));
}
