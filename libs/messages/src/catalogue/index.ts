import { GENERAL } from './general';

/** A code is released once an answer or an event has held it: it keeps its meaning and its parameters. */
export const CATALOGUE = {
  ...GENERAL,
};

export type Code = keyof typeof CATALOGUE;
