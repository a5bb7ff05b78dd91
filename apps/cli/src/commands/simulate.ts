import { setTimeout as sleep } from 'node:timers/promises';
import { type Document, INTERVAL_MS, Refusal, suggestion } from '@porteo/kernel';
import type { Receipt } from '@porteo/ledger';
import { type Message, message } from '@porteo/messages';
import { readingsProducer } from '@porteo/messaging';
import type { ContractsAnswer } from '@porteo/projections';
import { Contract, parseAmendment } from '@porteo/regulation';
import { say } from '../terminal/language';
import { endProgress, plain, progress } from '../terminal/progress';
import { kafkaSettings } from './dead-letters';
import { clientFor, type ServiceClient } from './import/client';
import { Concentrator, type Habits, type SentReading } from './simulate/concentrator';

/** Where it has fallen behind its speed, it sends up to a day at once. */
const MAX_INTERVALS_AT_ONCE = 288;
const MAX_READINGS_AT_ONCE = 2000;
const PROJECTOR_WAIT_MS = 30_000;

export interface SimulateOptions extends Habits {
  url: URL;
  kafka?: boolean;
  /** Times real time. */
  speed: number;
  /** In milliseconds. */
  duration?: number;
  intervals?: number;
}

interface Outlet {
  route: Message;
  send(contract: string, readings: SentReading[]): Promise<void>;
  close?(): Promise<void>;
}

export async function simulate(ids: string[], options: SimulateOptions): Promise<void> {
  const client = clientFor(options.url);
  const outlet = options.kafka ? kafkaOutlet() : httpOutlet(client);
  const concentrators = await concentratorsOf([...new Set(ids)], client, options);
  for (const { contract, nextMs } of concentrators)
    process.stderr.write(
      `${say('simulation-started', { contract: contract.id, from: contract.clock.format(nextMs), route: outlet.route })}\n`,
    );

  let sent = 0;
  const send = async ({ contract }: Concentrator, readings: SentReading[]): Promise<void> => {
    for (let from = 0; from < readings.length; from += MAX_READINGS_AT_ONCE)
      await outlet.send(contract.id, readings.slice(from, from + MAX_READINGS_AT_ONCE));
    sent += readings.length;
    progress(say('progress-simulating', { count: sent, until: readings.at(-1)?.start ?? '…' }));
  };
  try {
    for await (const count of beats(options))
      for (const each of concentrators)
        await send(each, Array.from({ length: count }, () => each.tick()).flat());
    for (const each of concentrators) await send(each, each.release());
  } finally {
    endProgress();
    await outlet.close?.();
  }
  const reached = concentrators.map(({ contract, nextMs }) =>
    say('simulated-until', { contract: contract.id, until: contract.clock.format(nextMs) }),
  );
  process.stdout.write(`${say('simulation-ended', { count: sent, contracts: reached })}\n`);
}

/** How many intervals are due, each time that any are, until the end or a signal. */
async function* beats({
  speed,
  duration = Infinity,
  intervals = Infinity,
}: SimulateOptions): AsyncIterable<number> {
  const stopping = new AbortController();
  for (const name of ['SIGINT', 'SIGTERM']) process.once(name, () => stopping.abort());
  const [startMs, everyMs] = [performance.now(), INTERVAL_MS / speed];
  const elapsedMs = (): number => performance.now() - startMs;
  for (let done = 0; done < intervals && elapsedMs() < duration && !stopping.signal.aborted;) {
    const count = Math.min(
      Math.floor(elapsedMs() / everyMs) + 1 - done,
      intervals - done,
      MAX_INTERVALS_AT_ONCE,
    );
    done += count;
    if (count > 0) yield count;
    else
      await sleep(Math.min(done * everyMs, duration) - elapsedMs(), undefined, stopping).catch(
        () => undefined,
      );
  }
}

async function concentratorsOf(
  ids: string[],
  client: ServiceClient,
  options: SimulateOptions,
): Promise<Concentrator[]> {
  const summaries = await projected(ids, client);
  const concentrators: Concentrator[] = [];
  for (const summary of summaries) {
    const path = `/v1/contracts/${encodeURIComponent(summary.id)}`;
    const { terms, amendments } = await client.send<{
      terms: Document;
      amendments: { document: Document }[];
    }>('GET', path);
    const contract = Contract.of(
      terms,
      amendments.map(({ document }) => parseAmendment(document)),
    );
    concentrators.push(new Concentrator(contract, summary, options));
  }
  return concentrators;
}

/** Where each meter stopped is known only once its contract is projected. */
async function projected(ids: string[], client: ServiceClient): Promise<ContractsAnswer['contracts']> {
  let wanted: string | undefined;
  for (const endMs = Date.now() + PROJECTOR_WAIT_MS; Date.now() < endMs; await sleep(250)) {
    const { contracts, position, head } = await client.send<ContractsAnswer>('GET', '/v1/contracts');
    const known = contracts.map(({ id }) => id);
    const unknown = ids.find((id) => !known.includes(id));
    if (unknown !== undefined)
      throw new Refusal(
        message('key-knows-no-contract', { contract: unknown, hint: suggestion(unknown, known) }),
      );
    wanted ??= head;
    if (position >= wanted) return contracts.filter(({ id }) => ids.includes(id));
    progress(say('progress-waiting-for-projections'));
  }
  throw new Refusal(message('projections-not-keeping-up'));
}

function httpOutlet(client: ServiceClient): Outlet {
  return {
    route: message('sent-by-http'),
    async send(_, readings) {
      const { rejected } = await client.send<Receipt>('POST', '/v1/readings', readings);
      if (rejected[0])
        process.stderr.write(
          `${say('simulated-readings-rejected', { count: rejected.length, reason: plain(rejected[0].reason) })}\n`,
        );
    },
  };
}

function kafkaOutlet(): Outlet {
  const producer = readingsProducer(kafkaSettings());
  return {
    route: message('sent-to-topic', { topic: producer.topic }),
    send: (key, readings) => producer.send([{ key, value: JSON.stringify(readings) }]),
    close: () => producer.close(),
  };
}
