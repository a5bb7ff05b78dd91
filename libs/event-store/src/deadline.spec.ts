import { setImmediate as nextTurn } from 'node:timers/promises';
import { deadline } from './deadline';

test('an answer that came while the thread was held is in time, and silence is not', async () => {
  const late = jest.fn();
  const answered = deadline(40, late);
  const silence = new Promise<void>((resolve) => deadline(40, resolve));
  await nextTurn();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60);
  await nextTurn();
  answered.clear();
  await silence;
  expect(late).not.toHaveBeenCalled();
});
