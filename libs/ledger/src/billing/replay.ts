import { LRUCache } from 'lru-cache';
import type { Month } from '@porteo/kernel';
import type { MeterReadings } from '@porteo/metering';
import {
  type AgreedLine,
  assertBankBalances,
  type Balances,
  type Contract,
  type Needs,
  needsOf,
  RULES_VERSION,
  type SettledMonth,
} from '@porteo/regulation';
import { settleWithSocios } from '@porteo/socios';
import type { ContractOnFile } from '../contracts/contracts';
import { type PriceSheet, priceSheets } from '../prices/state';
import { priceStreamsFor, StoredPrices } from '../prices/stored-prices';
import { readingsStream } from '../readings/events';
import { type MonthReadings, monthReadings } from '../readings/state';
import { digestOf } from '../streams/digest';
import type { Fact, StreamKind } from '../streams/facts';
import type { Journal } from '../streams/journal';
import type { Basis } from './events';

export interface MonthToReplay extends Pick<ContractOnFile, 'contract' | 'revision'> {
  month: Month;
  opening: Balances;
  provisional?: boolean;
  agreed?: readonly AgreedLine[];
}

export type Replayed = SettledMonth & { basis: Basis };

/** The stored inputs of a month. They change in place: use them before the next `await`. */
export interface StoredInputs {
  readings: MeterReadings;
  prices: StoredPrices;
  /** The revisions as they are now, and what has been asked of `prices` so far. */
  revisions: () => Pick<Basis, 'readings' | 'prices'>;
}

const MEMO_BYTES = 128 * 2 ** 20;
const LINE_BYTES = 2500;

const digests = new WeakMap<Balances, string>();

/** Remembered, because each close asks it of every month before. Balances are never changed in place. */
export function digestOfBalances(balances: Balances): string {
  if (!digests.has(balances)) digests.set(balances, digestOf(JSON.stringify(balances)));
  return digests.get(balances)!;
}

/** Settles months from their streams. It never reads a projection, so one that lags cannot make a wrong invoice. */
export class Replay {
  /** The last result of each month, so that a reading in one open month does not recompute the others. */
  private readonly memo = new LRUCache<string, { inputs: string; result: Omit<Replayed, 'flows'> }>({
    maxSize: MEMO_BYTES,
    // However large they are, two months fit: the one that awaits its close, and the running one.
    sizeCalculation: ({ result }) =>
      Math.min(LINE_BYTES * (10 + result.statement.lines.length), MEMO_BYTES / 2),
  });

  constructor(private readonly journal: Journal) {}

  /** With `basis`, from the revisions that it names instead of the newest. */
  async month(request: MonthToReplay, basis?: Basis): Promise<Replayed> {
    const { contract, revision, month, opening, provisional } = request;
    const { readings, prices, revisions } = await this.inputs(
      contract,
      needsOf(contract, month, opening, provisional),
      basis,
    );
    const { agreed = [] } = basis ?? request;
    const settled = settleWithSocios(contract, { month, readings, prices, provisional, agreed }, opening);
    // Every close and restatement comes through here before it is appended.
    if (!provisional) assertBankBalances(opening, settled.statement, settled.closing);
    return {
      ...settled,
      basis: {
        rules: RULES_VERSION,
        contract: revision,
        ...revisions(),
        opening: digestOfBalances(opening),
        ...(agreed.length > 0 && { agreed }),
      },
    };
  }

  /** `month`, without the 5-minute detail. `contract` must be the one on file at `revision`. */
  async summary(request: MonthToReplay): Promise<Omit<Replayed, 'flows'>> {
    const { contract, revision, month, opening, provisional = false, agreed = [] } = request;
    const needs = needsOf(contract, month, opening, provisional);
    const streams = [
      ...needs.readings.map((each) => readingsStream(contract.id, each)),
      ...priceStreamsFor(needs, contract.id),
    ];
    // Revisions only rise, so a result that read past these is never taken for one that did not.
    const inputs = [
      revision,
      digestOfBalances(opening),
      JSON.stringify(agreed),
      ...(await this.journal.store.revisions(streams)),
    ].join();
    const key = [month, provisional, contract.id].join();
    const known = this.memo.get(key);
    if (known?.inputs === inputs) return known.result;
    const { flows, ...result } = await this.month(request);
    this.memo.set(key, { inputs, result });
    return result;
  }

  async inputs({ id, clock }: Contract, needs: Needs, basis?: Basis): Promise<StoredInputs> {
    const priceStreams = priceStreamsFor(needs, id);
    const readingStreams = needs.readings.map((month) => readingsStream(id, month));
    const [sheetList, bookList] = await Promise.all([
      this.load(
        priceSheets,
        priceStreams,
        basis && priceStreams.map((stream) => basis.prices[stream]?.revision ?? 0),
      ),
      this.load(
        monthReadings,
        readingStreams,
        basis && needs.readings.map((month) => basis.readings[month] ?? 0),
      ),
    ]);
    const sheets = new Map<string, PriceSheet>(
      priceStreams.map((stream, place) => [stream, sheetList[place]!]),
    );
    const books = new Map<Month, MonthReadings>(
      needs.readings.map((month, place) => [month, bookList[place]!]),
    );
    const prices = new StoredPrices(id, sheets);
    return {
      prices,
      readings: {
        standing: (meter, span) => books.get(clock.monthAt(span.fromMs))!.book.standing(meter, span),
      },
      revisions: () => ({
        readings: Object.fromEntries([...books].map(([month, { revision }]) => [month, revision])),
        prices: Object.fromEntries(
          [...sheets].map(([stream, { revision }]) => [stream, { revision, ...prices.asked.get(stream) }]),
        ),
      }),
    };
  }

  private async load<S, F extends Fact>(
    kind: StreamKind<S, F>,
    streams: string[],
    past?: number[],
  ): Promise<S[]> {
    const revisions = past ?? (await this.journal.store.revisions(streams));
    const loads = streams.map((stream, place) =>
      past
        ? this.journal.loadAt(kind, stream, revisions[place]!)
        : this.journal.load(kind, stream, revisions[place]),
    );
    return (await Promise.all(loads)).map(({ state }) => state);
  }
}
