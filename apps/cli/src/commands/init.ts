import { cpSync, lstatSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Faults, Refusal } from '@porteo/kernel';
import { PACKAGE_ROOT } from '../package-root';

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
    if (code === undefined) throw error;
    throw new Refusal({ where: dir, message: `cannot be written (${code}). Choose another folder.` });
  }
  const argument = /^[\p{L}\p{N}_./-]+$/u.test(dir) ? dir : 'DIR';
  process.stdout.write(
    `Wrote a case with invented values to ${dir}.\n` +
      `Settle it with \`porteo settle ${argument}\`, then put your own terms in contract.yaml.\n`,
  );
}

function checkIsFree(dir: string, names: readonly string[]): void {
  if (dir === '') throw new Refusal('The name of the folder is empty. Give one, or "." for this one.');
  if (statSync(dir, { throwIfNoEntry: false })?.isDirectory() === false) {
    throw new Refusal({ where: dir, message: 'is a file. Name a folder.' }, 'conflict');
  }
  const faults = new Faults('conflict');
  for (const path of names.map((name) => join(dir, name))) {
    if (lstatSync(path, { throwIfNoEntry: false })) {
      faults.add(path, 'exists already, and init overwrites nothing. Choose another folder.');
    }
  }
  faults.throwIfAny();
}
