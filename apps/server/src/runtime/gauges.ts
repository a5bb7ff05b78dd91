import { Gauge, type Registry } from 'prom-client';
import { promptly } from './deadline';

/** A gauge that is read at each scrape. One that cannot be read in time is NaN, and spoils no other. */
export function addGauge(
  registry: Registry,
  name: string,
  help: string,
  read: () => number | undefined | Promise<number>,
): void {
  new Gauge({
    name,
    help,
    registers: [registry],
    async collect(): Promise<void> {
      this.set((await promptly(read).catch(() => undefined)) ?? NaN);
    },
  });
}
