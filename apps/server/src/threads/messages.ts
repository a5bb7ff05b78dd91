import type { OutgoingHttpHeaders } from 'node:http';
import type { MessagePort } from 'node:worker_threads';
import type { Message } from '@porteo/messages';
import type { Settings } from '../runtime/settings';

/** What every thread starts with. */
export interface ThreadData {
  /** Webhooks and Kafka stay on the main thread. */
  settings: Omit<Settings, 'webhookAllow' | 'kafka'>;
  /** The time in milliseconds, where the service has a clock of its own. */
  clock: Float64Array | undefined;
  answersRequests: boolean;
}

export interface RequestTask {
  method: string;
  url: string;
  headers: Record<string, string | string[] | undefined>;
  /** As the client sent it. */
  body: Uint8Array | undefined;
  /** The main thread sets its one element to stop the work. Absent for work that must be finished. */
  interrupt: Int32Array | undefined;
  /** It gets an `AnswerHead`. If that has no body, each message sent back asks for a chunk, and null ends them. */
  port: MessagePort;
}

export type RequestOutcome = 'answered' | 'store-unavailable';

export interface AnswerHead {
  status: number;
  headers: OutgoingHttpHeaders;
  body: Uint8Array | undefined;
  /** What the thread's counters gained since its last answer. */
  counts: { name: string; labels: Record<string, string | number>; value: number }[];
}

/** What a background thread can be asked, and its answers. */
export interface Reports {
  /** By the check's name. */
  faults: Record<string, Message | undefined>;
  /** In Prometheus' text format, by the metric's name. */
  metrics: Record<string, string>;
}

export type BackgroundQuestion = keyof Reports | 'stop';

/** An injected request's own address is normalised, which could lead it to another route. */
export const URL_HEADER = 'porteo-forwarded-url';

/** Its memory, to be moved and not copied, unless other buffers share it. */
export function movable(bytes: Uint8Array | undefined): ArrayBuffer[] {
  return bytes?.length && bytes.length === bytes.buffer.byteLength ? [bytes.buffer as ArrayBuffer] : [];
}
