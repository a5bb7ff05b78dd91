import { existsSync } from 'node:fs';
import { join } from 'node:path';

export const ROOT = join(__dirname, '../..');

/** Reference data that belongs to other people, kept beside the checkout and never in it. */
export const SHARED = join(ROOT, '../shared');

/** `describe`, where `present` holds. Otherwise the suite says that it is skipped, and in CI it fails. */
export function describeWith(need: string, present: unknown) {
  return (name: string, suite: () => void) => {
    if (present) return describe(name, suite);
    if (process.env.CI) {
      return test(name, () => {
        throw new Error(`This suite needs ${need}, and CI must provide it.`);
      });
    }
    process.stderr.write(`SKIPPED ${name}: needs ${need}\n`);
    return test.skip(`${name} (needs ${need})`, () => undefined);
  };
}

export const describeWithShared = describeWith('../shared', existsSync(join(SHARED, 'cases')));
