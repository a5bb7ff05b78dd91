import {
  type Account,
  Ambiguity,
  type MeterVisitor,
  parseMeterOptions,
  scanMeterFile,
} from '@porteo/importers';
import { field, parseWith } from '@porteo/kernel';
import { MAX_BATCH_READINGS, type ReadingsBatch, type RejectedReading } from '@porteo/ledger';
import { message } from '@porteo/messages';
import { MAX_REVISION } from '@porteo/metering';
import { UNNAMED, type Upload, UPLOAD_LIMITS } from '../http/uploads';

type RowFinder = Parameters<NonNullable<MeterVisitor['onTable']>>[1];

export interface AddedFile extends Account {
  /** Adds to each its row as the file's editor numbers it. */
  locate: (rejected: RejectedReading[]) => (RejectedReading & Partial<ReturnType<RowFinder>>)[];
}

const revisionOption = field.object({ revision: field.integer(0, MAX_REVISION).default(0) });

/** Adds a meter file's readings to a batch. The option `revision` raises theirs, so that the file replaces an earlier one. */
export async function addFile(
  batch: ReadingsBatch,
  upload: Upload,
  { revision: asked, ...options }: Record<string, unknown>,
): Promise<AddedFile> {
  const { revision } = parseWith(revisionOption, { revision: asked });
  const tables: [firstIndex: number, rowAt: RowFinder][] = [];
  const account = await scanMeterFile(
    upload,
    {
      ...parseMeterOptions(options),
      limits: { ...UPLOAD_LIMITS, rows: MAX_BATCH_READINGS },
      optionsIn: 'query',
      clockOf: batch.clockOf,
      knownMeter: batch.knownMeter,
      leavesOut({ name, isFileName }) {
        if (!isFileName) return false;
        const question =
          upload.name === UNNAMED
            ? message('upload-names-no-meter')
            : message('upload-name-is-no-meter', { name });
        throw new Ambiguity(upload.name, question, 'meter');
      },
    },
    {
      onReading: (reading, index, contract) =>
        batch.add(
          revision === 0 ? reading : { ...reading, revision: reading.revision + revision },
          index,
          contract,
        ),
      onRejected: (index, _, fault) => batch.reject(index, fault),
      onTable: (...table) => void tables.push(table),
    },
  );
  // Both lists are in the order of the indices.
  const locate: AddedFile['locate'] = (rejected) => {
    let place = 0;
    return rejected.map((each) => {
      while ((tables[place + 1]?.[0] ?? Infinity) <= each.index) place++;
      return { ...each, ...tables[place]?.[1](each.index) };
    });
  };
  return { ...account, locate };
}
