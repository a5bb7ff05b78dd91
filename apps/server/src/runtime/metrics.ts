import { Injectable } from '@nestjs/common';
import { Registry } from 'prom-client';

/** In Prometheus' text format, by the metric's name. */
type Texts = Record<string, string>;

/** What `/metrics` gives: this thread's registry, and whatever other threads have beyond it. */
@Injectable()
export class Metrics {
  private readonly sources: (() => Promise<Texts>)[] = [];

  constructor(private readonly registry: Registry) {}

  get contentType(): string {
    return this.registry.contentType;
  }

  addSource(source: () => Promise<Texts>): void {
    this.sources.push(source);
  }

  async text(): Promise<string> {
    const [own, ...others] = await Promise.all([
      this.registry.metrics(),
      ...this.sources.map((source) => source()),
    ]);
    const added = Object.entries(Object.assign({}, ...others) as Texts).filter(
      ([name]) => !this.registry.getSingleMetric(name),
    );
    return own + added.map(([, text]) => `\n${text}\n`).join('');
  }
}
