/**
 * People's files into clean values: documents, meter exports, published prices and case folders.
 * A file gives the values that its clean form would, or a `Refusal` that names the place, the cause and
 * the option that settles it. Nothing ambiguous is guessed, and every size has a limit.
 */
export { parseDocument, readDocument } from './documents/document';
export type { Source } from './files/source';
export { readText } from './files/text';
export { LIMITS } from './limits';
