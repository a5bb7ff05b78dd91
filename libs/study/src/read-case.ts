import type { Grid } from './grid';
import { readMatpowerCase } from './matpower/read-case';
import { readRawCase } from './psse/read-case';

/** A RAW file begins with a number or with column titles, as no MATLAB file does. */
const RAW_START = /^\s*(?:@!|[01][\s,])/;

/** Reads a MATPOWER or a PSS/E RAW case as data. The content tells the format, and nothing in it is run. */
export function readCase(text: string): Grid {
  return RAW_START.test(text) ? readRawCase(text) : readMatpowerCase(text);
}
