import { join } from 'node:path';

/** This file and the bundle are both in `dist/apps/cli/src`, in a checkout as in the installed package. */
export const PACKAGE_ROOT = join(__dirname, '../../../..');
