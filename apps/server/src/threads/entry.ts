// What a thread loads. Its two exports are the tasks that the main thread gives it.
import 'reflect-metadata';
import type { MessagePort } from 'node:worker_threads';
import { workerData } from 'node:worker_threads';
import type { RequestOutcome, RequestTask, ThreadData } from './messages';

const data = workerData as ThreadData;
/** Made at once, so that a thread which replaces another is ready for its first request. */
const answerer = data.answersRequests && import('./answerer').then(({ Answerer }) => new Answerer(data));

export async function answerRequest(task: RequestTask): Promise<RequestOutcome> {
  if (!answerer) throw new Error('A background thread was given a request.');
  return (await answerer).answer(task);
}

export async function runWorkers(port: MessagePort): Promise<void> {
  await (await import('./background-workers')).runBackgroundWorkers(data, port);
}
