import { cpSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { at, Faults, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { PACKAGE_ROOT } from '../package-root';
import { say } from '../terminal/language';

const STARTER = join(PACKAGE_ROOT, 'examples/starter');

/** A case that keeps its terms as JSON would be left with two. */
const OTHER_TERMS_FILES = ['contract.json', 'contract.yml'];

/** Copies the starter case into `dir`. Where any of its names is taken, nothing is written. */
export function init(dir: string): void {
  const names = readdirSync(STARTER);
  try {
    checkIsFree(dir, [...names, ...OTHER_TERMS_FILES]);
    for (const name of names) {
      cpSync(join(STARTER, name), join(dir, name), { recursive: true, force: false, errorOnExist: true });
    }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (error instanceof Refusal || code === undefined) throw error;
    throw new Refusal(at(dir, message('init-folder-unwritable', { cause: code })));
  }
  const argument = /^[\p{L}\p{N}_./-]+$/u.test(dir) ? dir : 'DIR';
  process.stdout.write(`${say('init-done', { folder: dir, argument })}\n`);
}

function checkIsFree(dir: string, names: readonly string[]): void {
  if (dir === '') throw new Refusal(message('init-folder-unnamed'));
  if (statSync(dir, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Refusal(at(dir, message('init-folder-is-file')), 'conflict');
  }
  const faults = new Faults('conflict');
  for (const path of names.map((name) => join(dir, name))) {
    if (lstatSync(path, { throwIfNoEntry: false })) {
      faults.add(path, message('init-name-taken'));
    }
  }
  faults.throwIfAny();
}
