import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import { contentOf, nameOf, type Source, ZIP_SIGNATURE } from '../files/source';
import { readText } from '../files/text';
import { LIMITS } from '../limits';

export interface XmlElement {
  /** Without its prefix. */
  name: string;
  attributes: Record<string, string>;
  children: XmlElement[];
}

export interface XmlFile {
  name: string;
  /** With a declaration that fits UTF-8, whatever the file was saved in. */
  xml: string;
  root: XmlElement;
}

const MAX_XML_BYTES = 8 * 2 ** 20;

/** The elements and attributes of an XML file, such as a CFDI. It has no use for text, and takes no DOCTYPE. */
export async function readXmlFile(source: Source): Promise<XmlFile> {
  const name = nameOf(source);
  const bytes = await contentOf(source, MAX_XML_BYTES);
  if (['%PDF', ZIP_SIGNATURE].includes(bytes.toString('latin1', 0, 4)))
    throw new Refusal(at(name, message('not-xml')));
  const xml = (await readText({ name, bytes }))
    .trimStart()
    .replace(/^(<\?xml[^>]*encoding=["'])(?!utf-8)[^"']*/i, '$1UTF-8');
  if (!xml.startsWith('<')) throw new Refusal(at(name, message('not-xml')));

  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const open: XmlElement[] = [{ name: '', attributes: {}, children: [] }];
  const refuse = (): never => {
    throw new Refusal(at(name, message('xml-damaged', { line: parser.line, column: parser.column })));
  };
  parser.on('error', refuse);
  parser.on('doctype', refuse);
  parser.on('opentag', ({ name: tag, attributes }) => {
    if (open.length > LIMITS.nesting) refuse();
    const element = {
      name: tag.replace(/^.*:/, ''),
      attributes: attributes as Record<string, string>,
      children: [],
    };
    open.at(-1)!.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.write(xml).close();
  return { name, xml, root: open[0]!.children[0]! };
}
