import { once } from 'node:events';
import { Refusal } from '@porteo/kernel';
import {
  type KafkaSettings,
  kafkaSettingsFrom,
  readDeadLetters,
  replayDeadLetters,
  topicsOf,
} from '@porteo/messaging';

export function kafkaSettings(): KafkaSettings {
  const settings = kafkaSettingsFrom(process.env);
  if (settings) return settings;
  throw new Refusal({
    where: 'PORTEO_KAFKA_BROKERS',
    message: 'is not set. Give host:port, as the service has it.',
  });
}

export function list(): Promise<void> {
  return readDeadLetters(kafkaSettings(), async (letter) => {
    if (!process.stdout.write(`${JSON.stringify(letter)}\n`)) await once(process.stdout, 'drain');
  });
}

export async function replay(): Promise<void> {
  const settings = kafkaSettings();
  const { replayed, skipped, deleted } = await replayDeadLetters(settings);
  process.stdout.write(
    `Sent ${replayed} letter${replayed === 1 ? '' : 's'} back to ${topicsOf(settings).readings}.\n`,
  );
  if (skipped > 0) process.stdout.write(`Passed over ${skipped} without a message, or with one too large.\n`);
  if (deleted)
    process.stdout.write(
      `The broker had deleted ${deleted}, with no record of a replay. Look for gaps in the coverage, and send those readings again.\n`,
    );
}
