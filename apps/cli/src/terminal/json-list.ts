import { once } from 'node:events';
import { inLanguage } from './language';

/** Entries of a list that are turned into text at once. */
const BATCH_ENTRIES = 1000;
const WRITE_CHARACTERS = 2 ** 20;

/** Prints what `jsonText` would of a list of objects, a piece at a time: a year of a large permit is too long for one string. */
export async function printJsonList(items: AsyncIterable<object> | Iterable<object>): Promise<void> {
  let [waiting, separator] = ['[', '\n'];
  for await (const item of items) {
    waiting += separator;
    separator = ',\n';
    for (const piece of piecesOf(inLanguage(item))) {
      waiting += piece;
      if (waiting.length < WRITE_CHARACTERS) continue;
      await print(waiting);
      waiting = '';
    }
  }
  await print(`${waiting}${separator === '\n' ? '' : '\n'}]\n`);
}

async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** An object as an entry of a list. */
function* piecesOf(item: object): Generator<string> {
  const fields = Object.entries(item).filter(([, value]) => value !== undefined);
  yield '  {';
  for (const [place, [name, value]] of fields.entries()) {
    yield `${place > 0 ? ',' : ''}\n    ${JSON.stringify(name)}: `;
    if (!Array.isArray(value) || value.length <= BATCH_ENTRIES) {
      yield textOfField(value);
      continue;
    }
    for (let from = 0; from < value.length; from += BATCH_ENTRIES) {
      const entries = textOfField(value.slice(from, from + BATCH_ENTRIES)).slice(
        '['.length,
        -'\n    ]'.length,
      );
      yield (from > 0 ? ',' : '[') + entries;
    }
    yield '\n    ]';
  }
  yield fields.length > 0 ? '\n  }' : '}';
}

/** Two lists around a value give it the indentation of a field. */
function textOfField(value: unknown): string {
  return JSON.stringify([[value]], null, 2).slice('[\n  [\n    '.length, -'\n  ]\n]'.length);
}
