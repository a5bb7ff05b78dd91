import { type Invoice, kindOfPayer } from '@porteo/regulation';
import { Packed } from './packed';

/** Documents are packed together once they have this many lines. A document counts as some lines itself. */
const BLOCK_LINES = 3000;
const DOCUMENT_LINES = 6;
const LINE_BYTES = 130;

/** The hashes tell which block to unpack. */
interface Block<Document> {
  documents: Packed<readonly Document[]>;
  payers: Int32Array;
  numbers: Int32Array;
  /** Whether any is more than a load's own bill from CFE. */
  hasPermisionarios: boolean;
  bytes: number;
}

/**
 * A list of documents in the order of issue, which never changes. A month of thousands takes a twentieth of their memory,
 * and one payer's are found without unpacking the rest. Tell documents apart by number: an object may not come again.
 */
export class Shelf<Document extends Invoice> {
  constructor(
    private readonly blocks: readonly Block<Document>[] = [],
    private readonly latest: readonly Document[] = [],
    private readonly latestLines = 0,
  ) {}

  static of<Document extends Invoice>(documents: readonly Document[]): Shelf<Document> {
    return documents.reduce((shelf, document) => shelf.with(document), new Shelf<Document>());
  }

  get length(): number {
    return this.blocks.reduce((total, { numbers }) => total + numbers.length, this.latest.length);
  }

  /** Roughly the memory that it holds. */
  get bytes(): number {
    return this.blocks.reduce((total, { bytes }) => total + bytes, this.latestLines * LINE_BYTES);
  }

  with(document: Document): Shelf<Document> {
    const [latest, lines] = [[...this.latest, document], this.latestLines + linesIn([document])];
    return lines < BLOCK_LINES
      ? new Shelf(this.blocks, latest, lines)
      : new Shelf([...this.blocks, blockOf(latest, true)]);
  }

  /** Its block is left unpacked, because a reopening takes out the others next. */
  without(number: string): Shelf<Document> {
    const [hash, stays] = [hashOf(number), (document: Document): boolean => document.number !== number];
    const blocks = this.blocks
      .map((block) =>
        block.numbers.includes(hash) ? blockOf(block.documents.value.filter(stays), false) : block,
      )
      .filter(({ numbers }) => numbers.length > 0);
    const latest = this.latest.filter(stays);
    return new Shelf(blocks, latest, linesIn(latest));
  }

  all(): readonly Document[] {
    return this.blocks.length === 0 ? this.latest : this.where(always, always);
  }

  ofPayer(payer: string): Document[] {
    const hash = hashOf(payer);
    return this.where(
      ({ payers }) => payers.includes(hash),
      (document) => document.payer === payer,
    );
  }

  /** Those that the permisionario pays or is paid. */
  ofPermisionario(): Document[] {
    return this.where(({ hasPermisionarios }) => hasPermisionarios, isPermisionarios);
  }

  numbered(number: string): Document | undefined {
    const hash = hashOf(number);
    return this.where(
      ({ numbers }) => numbers.includes(hash),
      (document) => document.number === number,
    )[0];
  }

  private where(
    mayHave: (block: Block<Document>) => boolean,
    isWanted: (document: Document) => boolean,
  ): Document[] {
    const found: Document[] = [];
    for (const documents of [
      ...this.blocks.filter(mayHave).map((block) => block.documents.value),
      this.latest,
    ])
      for (const document of documents) if (isWanted(document)) found.push(document);
    return found;
  }
}

const always = (): boolean => true;

function isPermisionarios(document: Invoice): boolean {
  return kindOfPayer(document) !== 'load';
}

function linesIn(documents: readonly Invoice[]): number {
  return documents.reduce((total, { lines }) => total + DOCUMENT_LINES + lines.length, 0);
}

function blockOf<Document extends Invoice>(documents: readonly Document[], packs: boolean): Block<Document> {
  const packed = new Packed(documents, packs);
  return {
    documents: packed,
    payers: new Int32Array(documents.map(({ payer }) => hashOf(payer))),
    numbers: new Int32Array(documents.map(({ number }) => hashOf(number))),
    hasPermisionarios: documents.some(isPermisionarios),
    bytes: 8 * documents.length + (packed.bytes ?? linesIn(documents) * LINE_BYTES),
  };
}

/** FNV-1a. Two texts with one hash only cost a block that is unpacked in vain. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}
