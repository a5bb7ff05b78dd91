import type { Terms } from '@porteo/regulation';

// How much of each load a document shows. docs/documents.md has the table.

/** Beyond this, the loads' figures are tables, and their 5-minute detail is a download of its own. */
export const MAX_LOADS_IN_FULL = 100;

/** Beyond this, a PDF and a CFDI add the loads up, and only the workbook has each. */
export const MAX_LOADS_LISTED = 500;

/** In one table of a PDF. It has room for a row for each of 500 socios, and the two parties'. */
export const MAX_ROWS_LISTED = 600;

export function hasManyLoads({ loads }: Terms): boolean {
  return loads.length > MAX_LOADS_IN_FULL;
}
