import { FIELDS } from './fields';
import { FINDINGS } from './findings';
import { GENERAL } from './general';
import { METER_FINDINGS } from './meter-findings';
import { NOTICES } from './notices';
import { SETTLEMENT } from './settlement';
import { TERMS } from './terms';

/** A code is released once an answer or an event has held it: it keeps its meaning and its parameters. */
export const CATALOGUE = {
  ...FIELDS,
  ...FINDINGS,
  ...GENERAL,
  ...METER_FINDINGS,
  ...NOTICES,
  ...SETTLEMENT,
  ...TERMS,
};

export type Code = keyof typeof CATALOGUE;
