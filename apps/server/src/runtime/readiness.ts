import { Injectable } from '@nestjs/common';
import { promptly } from './deadline';

/** Answers with what is wrong, in words and without secrets, or with nothing. To throw is to fail too. */
export type ReadinessCheck = () => string | undefined | Promise<string | undefined>;

export interface ReadinessReport {
  status: 'ready' | 'not-ready';
  /** `ok`, or what is wrong, by the check's name. */
  checks: Record<string, string>;
}

const STALLED_MS = 60_000;

/** The fault of a subscription whose oldest event has waited `lagMs`, if that is too long. */
export function stallIn(lagMs: number): string | undefined {
  return lagMs > STALLED_MS ? `Stalled: an event has waited ${Math.round(lagMs / 1000)} s.` : undefined;
}

/** What `/health/ready` asks. A module adds its checks as it is constructed. */
@Injectable()
export class Readiness {
  private readonly checks = new Map<string, ReadinessCheck>();

  add(name: string, check: ReadinessCheck): void {
    this.checks.set(name, check);
  }

  async report(): Promise<ReadinessReport> {
    const results = await Promise.all(
      [...this.checks].map(async ([name, check]) => [name, (await faultOf(check)) ?? 'ok'] as const),
    );
    const isReady = results.every(([, result]) => result === 'ok');
    return { status: isReady ? 'ready' : 'not-ready', checks: Object.fromEntries(results) };
  }
}

function faultOf(check: ReadinessCheck): Promise<string | undefined> {
  return promptly(check).catch((error: Error) => error.message);
}
