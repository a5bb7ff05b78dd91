// @ts-expect-error -- an inner module of kafkajs 2.2, which has no types
import Broker from 'kafkajs/src/broker';

/** A control record's key is two 16-bit numbers: a version, and this type or another. */
const ABORT_MARKER = 0;

interface FetchedRecord {
  offset: string;
  key: Buffer | null;
  isControlRecord?: boolean;
  /** Absent in the formats that are older than transactions. */
  batchContext?: { producerId: string; inTransaction: boolean };
}

interface FetchedPartition {
  messages: FetchedRecord[];
  abortedTransactions?: { producerId: string; firstOffset: string }[];
}

interface Fetcher {
  fetch: (this: Fetcher, request: unknown) => Promise<{ responses: { partitions: FetchedPartition[] }[] }>;
}

/**
 * A broker sends the records of aborted transactions too, and lists those transactions in the order of their ends.
 * kafkajs 2.2.4 expects the order of their beginnings, enters at most one at each record, and takes any key of four
 * zero bytes for an end. So each response is filtered here, and kafkajs's own filter is given nothing to do.
 */
export function hideAbortedTransactions(): void {
  const { prototype } = Broker as { prototype: Fetcher };
  const { fetch } = prototype;
  prototype.fetch = async function (request) {
    const response = await fetch.call(this, request);
    for (const { partitions } of response.responses) partitions.forEach(hideAborted);
    return response;
  };
}

function hideAborted(partition: FetchedPartition): void {
  if (!partition.abortedTransactions?.length) return;
  const latestFirst = partition.abortedTransactions
    .splice(0)
    .sort((a, b) => Number(b.firstOffset) - Number(a.firstOffset));
  const abortingProducers = new Set<string>();
  for (const record of partition.messages) {
    while (Number(latestFirst.at(-1)?.firstOffset ?? Infinity) <= Number(record.offset))
      abortingProducers.add(latestFirst.pop()!.producerId);
    if (!record.batchContext?.inTransaction) continue;
    const { producerId } = record.batchContext;
    if (record.isControlRecord) {
      if (record.key?.readInt16BE(2) === ABORT_MARKER) abortingProducers.delete(producerId);
    } else if (abortingProducers.has(producerId)) {
      // kafkajs shows a control record to no handler, and still moves the offset past it.
      record.isControlRecord = true;
    }
  }
}
