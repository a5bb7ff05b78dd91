/** A token bucket for each key, in this process. It holds one second's worth of requests. */
export class RateLimit {
  private readonly buckets = new Map<string, { tokens: number; atMs: number }>();

  constructor(readonly perSecond: number) {}

  admits(key: string, nowMs = performance.now()): boolean {
    const { perSecond } = this;
    const bucket = this.buckets.get(key) ?? { tokens: perSecond, atMs: nowMs };
    const tokens = Math.min(perSecond, bucket.tokens + ((nowMs - bucket.atMs) * perSecond) / 1000);
    this.buckets.set(key, { tokens: tokens >= 1 ? tokens - 1 : tokens, atMs: nowMs });
    return tokens >= 1;
  }
}
