import { once } from 'node:events';
import { at, Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';
import {
  type DeadLetter,
  type KafkaSettings,
  kafkaSettingsFrom,
  readDeadLetters,
  replayDeadLetters,
  topicsOf,
} from '@porteo/messaging';
import { inLanguage, say } from '../terminal/language';

export function kafkaSettings(): KafkaSettings {
  const settings = kafkaSettingsFrom(process.env);
  if (settings) return settings;
  throw new Refusal(at('PORTEO_KAFKA_BROKERS', message('kafka-brokers-not-set')));
}

/** A letter's `message` is the sender's own text, and never the sentence of its code. */
function letterInLanguage(letter: DeadLetter): DeadLetter {
  return { ...letter, reason: inLanguage({ ...letter, message: undefined }).reason };
}

export function list(): Promise<void> {
  return readDeadLetters(kafkaSettings(), async (letter) => {
    if (!process.stdout.write(`${JSON.stringify(letterInLanguage(letter))}\n`))
      await once(process.stdout, 'drain');
  });
}

export async function replay(): Promise<void> {
  const settings = kafkaSettings();
  const { replayed, skipped, deleted } = await replayDeadLetters(settings);
  process.stdout.write(
    `${say('letters-replayed', { count: replayed, topic: topicsOf(settings).readings })}\n`,
  );
  if (skipped > 0) process.stdout.write(`${say('letters-passed-over', { count: skipped })}\n`);
  if (deleted) process.stdout.write(`${say('letters-deleted', { count: deleted })}\n`);
}
