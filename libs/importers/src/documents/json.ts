import { at, Refusal, type Where } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { LIMITS, tooLarge } from '../limits';
import { faultInKey } from './keys';

const TOKENS = /("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?|-?\d[\d.eE+-]*|[[\]{}]/g;

/**
 * A JSON object or array with its numbers as text, or nothing where the text is not strict JSON: the YAML
 * parser, which is far slower, then reads it or says on which line it is wrong.
 */
export function parseJson(text: string, name: string): unknown {
  if (!/^\s*[[{]/.test(text)) return undefined;
  checkValueCount(text, name);
  if (!isJson(text)) return undefined;
  const openKeys: Set<string>[] = [];
  const lineAt = (offset: number): Where => [
    name,
    message('at-line', { line: text.slice(0, offset).split('\n').length }),
  ];
  const rewrite = (token: string, string?: string, colon?: string, offset = 0): string => {
    if (string && colon) {
      const key = JSON.parse(string) as string;
      const fault = faultInKey(key, openKeys.at(-1)!);
      if (fault) throw new Refusal(at(lineAt(offset), fault));
      openKeys.at(-1)!.add(key);
    } else if (token === '{' || token === '[') {
      if (openKeys.push(new Set()) > LIMITS.nesting) {
        throw tooLarge(lineAt(offset), message('document-nested-too-deep', { limit: LIMITS.nesting }));
      }
    } else if (token === '}' || token === ']') openKeys.pop();
    else if (!string) return `"${token}"`;
    return token;
  };
  return JSON.parse(text.replace(TOKENS, rewrite));
}

/** Millions of tiny values would fill the memory before anything could refuse them. Marks inside strings count too. */
function checkValueCount(text: string, name: string): void {
  let count = 0;
  for (const mark of ',{[') {
    for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1))
      if (++count > LIMITS.jsonValues)
        throw tooLarge(name, message('json-too-many-values', { limit: LIMITS.jsonValues }));
  }
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
