import type { ErrorCode } from 'yaml';
import { type Code, type Message, message } from '@porteo/messages';

/** The cause of each of the parser's errors. One that a later version of it adds does not compile. */
const CAUSES = {
  ALIAS_PROPS: 'yaml-bad-anchor',
  BAD_ALIAS: 'yaml-bad-anchor',
  BAD_COLLECTION_TYPE: 'yaml-bad-tag',
  BAD_DIRECTIVE: 'yaml-reserved-character',
  BAD_DQ_ESCAPE: 'yaml-bad-escape',
  BAD_INDENT: 'yaml-bad-indent',
  BAD_PROP_ORDER: 'yaml-bad-anchor',
  BAD_SCALAR_START: 'yaml-reserved-character',
  BLOCK_AS_IMPLICIT_KEY: 'yaml-field-within-value',
  BLOCK_IN_FLOW: 'yaml-block-within-brackets',
  DUPLICATE_KEY: 'yaml-bad-field-name',
  IMPOSSIBLE: 'yaml-unexpected-text',
  KEY_OVER_1024_CHARS: 'yaml-bad-field-name',
  MISSING_CHAR: 'yaml-missing-mark',
  MULTILINE_IMPLICIT_KEY: 'yaml-field-name-spans-lines',
  MULTIPLE_ANCHORS: 'yaml-bad-anchor',
  MULTIPLE_DOCS: 'yaml-unexpected-text',
  MULTIPLE_TAGS: 'yaml-bad-tag',
  NON_STRING_KEY: 'yaml-bad-field-name',
  RESOURCE_EXHAUSTION: 'yaml-too-intricate',
  TAB_AS_INDENT: 'yaml-tab-indent',
  TAG_RESOLVE_FAILED: 'yaml-bad-tag',
  UNEXPECTED_TOKEN: 'yaml-unexpected-text',
} as const satisfies Record<ErrorCode, Code>;

export function yamlFault(code: ErrorCode): Message {
  return message(CAUSES[code]);
}
