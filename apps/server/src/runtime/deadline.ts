import { CodedError, message } from '@porteo/messages';

/** Health and metrics matter most when a store is frozen, so neither waits for one longer than this. */
const DEADLINE_MS = 2000;

/** What `ask` answers or throws, unless it takes too long. */
export async function promptly<T>(ask: () => T | Promise<T>): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new CodedError(message('check-timed-out', { ms: DEADLINE_MS }))),
      DEADLINE_MS,
    );
  });
  try {
    return await Promise.race([ask(), late]);
  } finally {
    clearTimeout(timer);
  }
}
