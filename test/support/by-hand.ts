import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch } from './cli';
import { SCENARIOS } from './statements';

export const BY_HAND = join(SCENARIOS, 'by-hand');

/** The smallest scenario in a scratch folder. An edit that finds nothing to change fails the test. */
export function copyOfByHand() {
  const folder = join(scratch(), 'case');
  cpSync(BY_HAND, folder, { recursive: true });
  const edit = (file: string, from: string | RegExp, to: string) => {
    const text = readFileSync(join(folder, file), 'utf8');
    expect(text).toMatch(from);
    writeFileSync(join(folder, file), text.replace(from, to));
  };
  return { folder, edit };
}
