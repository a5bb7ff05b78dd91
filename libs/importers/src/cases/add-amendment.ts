import { realpath, rename, writeFile } from 'node:fs/promises';
import { isSeq, parseDocument as parseTree, stringify } from 'yaml';
import { at, canonicalText, type Document, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { parseDocument, readDocument } from '../documents/document';
import { explainFileError } from '../files/source';
import { readText } from '../files/text';

/** Adds an amendment at the end of a contract file's, and keeps its comments. The file is replaced whole or not at all. */
export async function addAmendment(path: string, amendment: Document): Promise<void> {
  const before = (await readDocument(path)) as Document;
  const after = { ...before, amendments: [...((before.amendments ?? []) as unknown[]), amendment] };
  const text = /\.json$/i.test(path)
    ? `${JSON.stringify(after, null, 2)}\n`
    : withAmendment(await readText(path), amendment);
  const reread = text && (await parseDocument(Buffer.from(text), path).catch(() => undefined));
  if (!text || canonicalText(reread) !== canonicalText(after))
    throw new Refusal(at(path, message('contract-file-not-editable')));
  try {
    const target = await realpath(path);
    await writeFile(`${target}~`, text);
    await rename(`${target}~`, target);
  } catch (error) {
    throw explainFileError(error, path);
  }
}

/** The failsafe schema keeps every scalar as it was typed. */
function withAmendment(yaml: string, amendment: Document): string | undefined {
  const treeOf = (text: string): ReturnType<typeof parseTree> => parseTree(text, { schema: 'failsafe' });
  const tree = treeOf(yaml);
  if (tree.errors.length > 0) return undefined;
  const entry = treeOf(stringify(amendment, { aliasDuplicateObjects: false })).contents;
  const list: unknown = tree.get('amendments');
  if (isSeq(list)) list.add(entry);
  else tree.set('amendments', tree.createNode([entry]));
  return tree.toString({ lineWidth: 0, flowCollectionPadding: false });
}
