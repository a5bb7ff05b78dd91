import { join } from 'node:path';

/** Built, this file is in `dist`, as deep as the bundle is. */
export const PACKAGE_ROOT = join(__dirname, '../../..', __filename.endsWith('.js') ? '..' : '.');
