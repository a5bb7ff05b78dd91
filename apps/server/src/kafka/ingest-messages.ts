import { Refusal } from '@porteo/kernel';
import {
  type Ledger,
  MAX_BATCH_METER_DAYS,
  MAX_BATCH_READINGS,
  type ReadingsBatch,
  type Receipt,
} from '@porteo/ledger';
import { errorMessage, message, type Message } from '@porteo/messages';
import { codedReasonOf, reasonFields, type Rejection } from '@porteo/messaging';
import { seemsToHoldOver } from '../readings/json-body';

/** Who the readings from Kafka are recorded as caused by. The broker decides who may write to the topic. */
const KAFKA = 'kafka';

export const MAX_MESSAGE_READINGS = MAX_BATCH_READINGS / 2;
const TOO_MANY = reasonFields(message('kafka-message-too-long', { limit: MAX_MESSAGE_READINGS }));
/** Past this, a message becomes one dead letter, and not one for each reading. */
export const MAX_LETTERS_PER_MESSAGE = 1000;

export interface Ingested {
  accepted: number;
  repeated: number;
  rejected: number;
  rejections: Rejection[];
}

interface Parsed {
  message: number;
  items: unknown[];
  isArray: boolean;
}

/** A message in a batch. Its values are let go at once, which spares the garbage collector, and parsed again for a dead letter. */
interface Added {
  message: number;
  bytes: Buffer;
  /** The index in the batch after its last reading. */
  end: number;
}

/** Stores the readings of a fetch in as few batches as it can. It throws only where the store does. */
export async function ingestMessages(
  ledger: Ledger,
  messages: readonly Buffer[],
  onStored?: (batch: ReadingsBatch) => void,
): Promise<Ingested> {
  const total: Ingested = { accepted: 0, repeated: 0, rejected: 0, rejections: [] };
  let [batch, group, count] = [await ledger.readings.batch(), [] as Added[], 0];
  const flush = async (): Promise<void> => {
    const reason = faultInSpread(batch);
    if (reason)
      return void total.rejections.push(
        ...group.map(({ message }) => ({ message, ...reasonFields(reason) })),
      );
    await store(batch, group, total);
    onStored?.(batch);
  };
  for (const [message, bytes] of messages.entries()) {
    const parsed = parse(bytes, message);
    if ('reason' in parsed) {
      total.rejections.push(parsed);
      continue;
    }
    // So a batch that touches too many days is one message alone, and takes no other down with it.
    if (count + parsed.items.length > MAX_BATCH_METER_DAYS) {
      await flush();
      [batch, group, count] = [await ledger.readings.batch(), [], 0];
    }
    for (const item of parsed.items) add(batch, item, count++);
    group.push({ message, bytes, end: count });
  }
  await flush();
  total.rejections.sort((a, b) => a.message - b.message);
  return total;
}

function parse(bytes: Buffer, place: number): Parsed | Rejection {
  if (seemsToHoldOver(MAX_MESSAGE_READINGS, bytes)) return { message: place, ...TOO_MANY };
  let value: unknown;
  try {
    value = JSON.parse(bytes.toString().trimStart());
  } catch (error) {
    return {
      message: place,
      ...reasonFields(message('kafka-message-not-json', { cause: (error as Error).message })),
    };
  }
  if (!Array.isArray(value)) return { message: place, items: [value], isArray: false };
  if (value.length > MAX_MESSAGE_READINGS) return { message: place, ...TOO_MANY };
  return { message: place, items: value, isArray: true };
}

function faultInSpread(batch: ReadingsBatch): Message | undefined {
  try {
    batch.checkSpread();
    return undefined;
  } catch (error) {
    if (error instanceof Refusal) return errorMessage(error);
    throw error;
  }
}

async function store(batch: ReadingsBatch, group: readonly Added[], total: Ingested): Promise<void> {
  const { accepted, repeated, rejected } = await batch.commit(KAFKA);
  total.accepted += accepted;
  total.repeated += repeated;
  total.rejected += rejected.length;

  let [first, next] = [0, 0];
  for (const { message, bytes, end } of group) {
    const from = next;
    while (next < rejected.length && rejected[next]!.index < end) next++;
    const own = rejected.slice(from, next).map((each) => ({ ...each, index: each.index - first }));
    if (own.length > 0) total.rejections.push(...lettersFor(parse(bytes, message) as Parsed, own));
    first = end;
  }
}

function add(batch: ReadingsBatch, item: unknown, index: number): void {
  try {
    batch.addJson(item, index);
  } catch (error) {
    // A value can be nested too deeply even to be quoted. To throw would block its partition for ever.
    if (!(error instanceof RangeError)) throw error;
    batch.reject(index, message('reading-nested-too-deep'));
  }
}

function lettersFor({ message: place, items, isArray }: Parsed, refused: Receipt['rejected']): Rejection[] {
  if (!isArray) return refused.map(({ index: _, ...why }) => ({ message: place, ...why }));
  const whole = (): Rejection[] => [
    {
      message: place,
      ...reasonFields(
        message('kafka-readings-refused', {
          count: refused.length,
          total: items.length,
          first: codedReasonOf(refused[0]!),
        }),
      ),
    },
  ];
  if (refused.length > MAX_LETTERS_PER_MESSAGE) return whole();
  try {
    return refused.map(({ index, ...why }) => ({
      message: place,
      ...why,
      part: { index, value: JSON.stringify(items[index]) },
    }));
  } catch {
    return whole();
  }
}
