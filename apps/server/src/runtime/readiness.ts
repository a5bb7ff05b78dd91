import { Injectable } from '@nestjs/common';
import {
  type Coded,
  codeOnly,
  errorMessage,
  type Language,
  type Message,
  message,
  worded,
} from '@porteo/messages';
import { promptly } from './deadline';

/** Answers with what is wrong, without secrets, or with nothing. To throw is to fail too. */
export type ReadinessCheck = () => Message | undefined | Promise<Message | undefined>;

/** What is wrong, if anything, by the check's name. */
type Faults = Record<string, Message | undefined>;

export interface ReadinessReport {
  status: 'ready' | 'not-ready';
  /** `ok`, or what is wrong, by the check's name. */
  checks: Record<string, string>;
  /** The codes of those that are not `ok`, if any. */
  codedChecks?: Record<string, Coded>;
}

const STALLED_MS = 60_000;

/** The fault of a subscription whose oldest event has waited `lagMs`, if that is too long. */
export function stallIn(lagMs: number): Message | undefined {
  return lagMs > STALLED_MS
    ? message('subscription-stalled', { seconds: Math.round(lagMs / 1000) })
    : undefined;
}

/** What `/health/ready` asks. A module adds its checks as it is constructed. */
@Injectable()
export class Readiness {
  private readonly checks = new Map<string, ReadinessCheck>();
  private readonly sources: (() => Promise<Faults>)[] = [];

  /** The checks of another thread. */
  addSource(source: () => Promise<Faults>): void {
    this.sources.push(source);
  }

  add(name: string, check: ReadinessCheck): void {
    this.checks.set(name, check);
  }

  async faults(): Promise<Faults> {
    const found = await Promise.all([
      ...[...this.checks].map(async ([name, check]): Promise<Faults> => ({ [name]: await faultOf(check) })),
      ...this.sources.map((source) => source()),
    ]);
    const faults: Faults = {};
    for (const [name, fault] of found.flatMap((each) => Object.entries(each))) faults[name] ??= fault;
    return faults;
  }

  async report(language: Language = 'en'): Promise<ReadinessReport> {
    const results = Object.entries(await this.faults());
    const checks = Object.fromEntries(
      results.map(([name, fault]) => [name, fault ? worded(fault, language) : 'ok']),
    );
    const faults = results.flatMap(([name, fault]) => (fault ? [[name, codeOnly(fault)] as const] : []));
    if (faults.length === 0) return { status: 'ready', checks };
    return { status: 'not-ready', checks, codedChecks: Object.fromEntries(faults) };
  }
}

function faultOf(check: ReadinessCheck): Promise<Message | undefined> {
  return promptly(check).catch(errorMessage);
}
