import { availableParallelism } from 'node:os';
import { Faults, suggestion } from '@porteo/kernel';
import {
  BILLING_TYPES,
  checkTypes,
  DEFAULT_DATA_FOLDER,
  eventsFileIn,
  type FeedType,
  projectionsFileIn,
  typesMatching,
} from '@porteo/ledger';
import { errorMessage, message, type Message } from '@porteo/messages';
import { type KafkaSettings, kafkaSettingsFrom } from '@porteo/messaging';
import { AllowList } from '../webhooks/allow-list';

export const SERVICE_ROLES = ['api', 'ingest', 'projector', 'settlement', 'publisher'] as const;
export type ServiceRole = (typeof SERVICE_ROLES)[number];

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;
const MIN_TOKEN_LENGTH = 32;

const DEFAULT_PORT = 8080;
const DEFAULT_MAX_CONNECTIONS = 10_000;
/** One more than the cores, since one is always left for another key. Each has a cache of its own, hence the cap. */
const DEFAULT_THREADS = Math.min(availableParallelism(), 4) + 1;

/** A class, so that it can be injected by its type. */
export abstract class Settings {
  abstract readonly host: string;
  abstract readonly port: number;
  abstract readonly roles: readonly ServiceRole[];
  /** It exists wherever `eventStore` or `database` is a file in it. */
  abstract readonly dataFolder: string;
  /** A URL or a SQLite file. */
  abstract readonly eventStore: string;
  /** Of the projections: a `postgres://` URL or a SQLite file. */
  abstract readonly database: string;
  abstract readonly kafka: KafkaSettings | undefined;
  /** What the billing topic carries. */
  abstract readonly kafkaEventTypes: readonly FeedType[];
  abstract readonly webhookAllow: AllowList;
  /** Business days after a month's end; undefined for never. */
  abstract readonly autoCloseDays: number | undefined;
  abstract readonly adminToken: string | undefined;
  abstract readonly logLevel: (typeof LOG_LEVELS)[number];
  /** Requests a second for each key; undefined for no limit. */
  abstract readonly rateLimit: number | undefined;
  abstract readonly maxConnections: number;
  abstract readonly maxQueuedReadings: number | undefined;
  abstract readonly cacheBytes: number | undefined;
  /** The most threads for heavy requests. With 0, the main thread does everything. */
  abstract readonly threads: number;
  abstract readonly shutdownSeconds: number;
}

/** What the command line says, which prevails over the environment. */
export interface SettingsFlags {
  host?: string;
  port?: number;
  data?: string;
  roles?: readonly ServiceRole[];
}

type Environment = Record<string, string | undefined>;

/** @throws Refusal with every fault. */
export function settingsFrom(env: Environment, flags: SettingsFlags = {}): Settings {
  const read = new Variables(env);
  const dataFolder = flags.data ?? read.text('DATA') ?? DEFAULT_DATA_FOLDER;
  const eventStore = read.url('EVENT_STORE', ['postgres', 'postgresql', 'esdb', 'esdb+discover']);
  const database = read.url('DATABASE', ['postgres', 'postgresql']);
  const cacheMb = read.whole('CACHE_MB', 64, 1_000_000);
  const settings = {
    host: flags.host ?? read.text('HOST') ?? '127.0.0.1',
    port: flags.port ?? read.whole('PORT', 0, 65_535) ?? DEFAULT_PORT,
    roles: flags.roles ?? read.choices('ROLES', SERVICE_ROLES) ?? SERVICE_ROLES,
    dataFolder,
    kafka: read.faults.attempt(() => kafkaSettingsFrom(env)),
    kafkaEventTypes: read.eventTypes('KAFKA_EVENT_TYPES') ?? BILLING_TYPES,
    webhookAllow: read.allowList('WEBHOOK_ALLOW'),
    autoCloseDays: read.text('AUTO_CLOSE') === 'never' ? undefined : read.whole('AUTO_CLOSE', 0, 365),
    adminToken: read.token('ADMIN_TOKEN'),
    logLevel: read.choices('LOG_LEVEL', LOG_LEVELS)?.[0] ?? 'info',
    rateLimit: read.whole('RATE_LIMIT', 0, 1_000_000) || undefined,
    maxConnections: read.whole('MAX_CONNECTIONS', 1, 1_000_000) ?? DEFAULT_MAX_CONNECTIONS,
    maxQueuedReadings: read.whole('MAX_QUEUED_READINGS', 1, 100_000_000),
    cacheBytes: cacheMb && cacheMb * 2 ** 20,
    threads: read.whole('THREADS', 0, 256) ?? DEFAULT_THREADS,
    shutdownSeconds: read.whole('SHUTDOWN_SECONDS', 1, 3600) ?? 20,
  };
  read.faults.throwIfAny();
  return {
    ...settings,
    eventStore: eventStore ?? eventsFileIn(dataFolder),
    database: database ?? projectionsFileIn(dataFolder),
  };
}

/** A value that may hold a secret is never quoted in a fault. */
class Variables {
  readonly faults = new Faults();

  constructor(private readonly env: Environment) {}

  text(name: string): string | undefined {
    return this.env[`PORTEO_${name}`]?.trim() || undefined;
  }

  whole(name: string, least: number, most: number): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^\d+$/.test(text) || Number(text) < least || Number(text) > most)
      this.fault(name, message('setting-not-whole', { value: text, least, most }));
    return Number(text);
  }

  choices<T extends string>(name: string, known: readonly T[]): T[] | undefined {
    const given = this.text(name)
      ?.toLowerCase()
      .split(/[\s,]+/);
    for (const each of given ?? [])
      if (!known.includes(each as T))
        this.fault(
          name,
          message('not-a-choice', { value: each, choices: known, hint: suggestion(each, known) }),
        );
    return given as T[] | undefined;
  }

  eventTypes(name: string): FeedType[] | undefined {
    const patterns = this.text(name)?.split(/[\s,]+/);
    if (patterns) this.faults.attempt(() => checkTypes(patterns, `PORTEO_${name}`));
    return patterns && typesMatching(patterns);
  }

  allowList(name: string): AllowList {
    try {
      return new AllowList(this.text(name)?.match(/[^\s,]+/g) ?? []);
    } catch (error) {
      this.fault(name, errorMessage(error));
      return new AllowList();
    }
  }

  url(name: string, schemes: readonly string[]): string | undefined {
    const text = this.text(name);
    if (text && !schemes.some((scheme) => text.startsWith(`${scheme}://`))) {
      const expected = schemes.map((scheme) => `${scheme}://`);
      this.fault(name, message('setting-scheme', { schemes: expected }));
    }
    return text;
  }

  token(name: string): string | undefined {
    const text = this.text(name);
    if (text && text.length < MIN_TOKEN_LENGTH)
      this.fault(name, message('setting-too-short', { count: text.length, least: MIN_TOKEN_LENGTH }));
    return text;
  }

  private fault(name: string, fault: Message): void {
    this.faults.add(`PORTEO_${name}`, fault);
  }
}
