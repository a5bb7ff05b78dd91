import { gunzipSync, gzipSync } from 'node:zlib';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import type { Folio, StampedCfdi } from '@porteo/regulation';
import type { Fact, StreamKind } from '../streams/facts';
import type { Journal } from '../streams/journal';

// Each stamped file has a stream of its own, so that loading a ledger reads none of them. It is stored before its UUID
// is recorded, and is read only through that entry: one that a failed request left behind is never seen.

const MAX_PACKED_BYTES = 500_000;

type FileEvent = Fact<'StampedCfdiKept', Folio & { contract: string; number: string; uuid: string }>;

export const stampedFiles: StreamKind<FileEvent | undefined, FileEvent> = {
  events: { StampedCfdiKept: [] },
  initial: () => undefined,
  evolve: (_, { type, data, attachment }) => ({ type, data, attachment }),
  bytes: (last) => last?.attachment?.length ?? 0,
};

export type FileKey = Pick<FileEvent['data'], 'contract' | 'number' | 'uuid'>;

function streamOf({ contract, uuid }: FileKey): string {
  return `cfdi-${uuid}-${contract}`;
}

/** False where it is on file already. */
export async function keepStampedFile(
  journal: Journal,
  key: FileKey,
  { name, xml, series, folio }: StampedCfdi,
  { by, dryRun }: { by: string; dryRun?: boolean },
): Promise<boolean> {
  const attachment = gzipSync(xml);
  if (attachment.length > MAX_PACKED_BYTES)
    throw new Refusal(
      at(name, message('stamped-file-too-large', { limitKb: MAX_PACKED_BYTES / 1000 })),
      'too-large',
    );
  const event: FileEvent = { type: 'StampedCfdiKept', data: { ...key, series, folio }, attachment };
  const decide = (last: FileEvent | undefined): FileEvent[] =>
    last?.data.number === key.number ? [] : [event];
  return (await journal.execute(stampedFiles, streamOf(key), by, decide, { dryRun })).length > 0;
}

export async function stampedFileOf(
  journal: Journal,
  key: FileKey,
): Promise<(Folio & { xml: string }) | undefined> {
  const { state: last } = await journal.load(stampedFiles, streamOf(key));
  if (last?.data.number !== key.number) return undefined;
  return { series: last.data.series, folio: last.data.folio, xml: gunzipSync(last.attachment!).toString() };
}
