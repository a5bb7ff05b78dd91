import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';

export const DEFAULT_DATA_FOLDER = '.porteo/data';
export const EVENTS_FILE = 'events.sqlite';

/** The SQLite file of a data folder's events. The folder is made if it is new. */
export function eventsFileIn(dataFolder: string): string {
  return fileIn(dataFolder, EVENTS_FILE);
}

export function projectionsFileIn(dataFolder: string): string {
  return fileIn(dataFolder, 'projections.sqlite');
}

function fileIn(dataFolder: string, name: string): string {
  try {
    mkdirSync(dataFolder, { recursive: true });
  } catch (error) {
    const errno = String((error as NodeJS.ErrnoException).code);
    throw new Refusal(at(dataFolder, message('data-folder-unusable', { errno })));
  }
  return join(dataFolder, name);
}
