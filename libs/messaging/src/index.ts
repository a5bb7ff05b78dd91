/**
 * Kafka in and out. A message's offset is committed only once its handler has resolved and its dead letters
 * are written, so each is handled at least once. Nothing here knows what the messages mean.
 */
export { BrokerUnavailable, type Log } from './client';
export { MAX_UNPACKED_BYTES } from './codecs/unpack';
export { codedReasonOf, type DeadLetter, reasonFields } from './dead-letters/letter';
export { readDeadLetters } from './dead-letters/read';
export { type Replay, replayDeadLetters } from './dead-letters/replay';
export type { ReadingsHandler, Rejection } from './delivery';
export { billingProducer, type OutgoingMessage, readingsProducer, type TopicProducer } from './producer';
export { type ConsumerHealth, type ConsumerOptions, ReadingsConsumer } from './readings-consumer';
export { type KafkaSettings, kafkaSettingsFrom, type Topics, topicsOf } from './settings';
