import { useEffect, useState } from 'preact/hooks';
import { language } from '../language/say';
import { useStore } from '../shell/use-store';
import { stale } from './changes';
import { contractPath, get, post } from './client';

const MIN_REST_MS = 500;
const MAX_REST_MS = 5000;
/** Under a steady flow of readings, an answer that is slow to compute is asked for less often. */
const REST_RATIO = 4;

export interface Query<T> {
  /** It stays while a newer answer is on its way, and when that fails. */
  data?: T;
  error?: unknown;
  retry: () => void;
}

/** The answer to a GET, read again whenever its contract or the language changes. A null path asks nothing. With `content` it is a POST that only calculates. */
export function useQuery<T>(
  path: string | null,
  { live = true, content }: { live?: boolean; content?: object } = {},
): Query<T> {
  const [state, setState] = useState<{ path?: string; data?: T; error?: unknown }>({});
  const [attempt, setAttempt] = useState(0);
  const chosenLanguage = useStore(language);

  useEffect(() => {
    if (path === null) return;
    const left = new AbortController();
    const read = inTurns(left.signal, async () => {
      const outcome = await (content ? post<T>(path, content) : get<T>(path, left.signal)).then(
        (data) => ({ data, error: undefined }),
        (error: unknown) => ({ error }),
      );
      if (!left.signal.aborted) setState((last) => ({ ...(last.path === path && last), path, ...outcome }));
    });
    read();
    const stopListening = stale.listen((contract) => live && concerns(path, contract) && read());
    return () => {
      stopListening();
      left.abort();
    };
  }, [path, live, content, attempt, chosenLanguage]);

  const { data, error } = state.path === path ? state : ({} as typeof state);
  return { data, error, retry: () => setAttempt(attempt + 1) };
}

export function both<A, B>(first: Query<A>, second: Query<B>): Query<[A, B]> {
  return {
    data: first.data && second.data && [first.data, second.data],
    error: first.error ?? second.error,
    retry: () => [first, second].forEach((query) => query.retry()),
  };
}

function concerns(path: string, contract: string | undefined): boolean {
  const named = /^contracts\/[^/?]+/.exec(path)?.[0];
  return contract === undefined || named === undefined || named === contractPath(contract);
}

/** Runs one at a time, with a rest after each. Calls that come meanwhile make one more run. */
function inTurns(stop: AbortSignal, work: () => Promise<void>): () => void {
  let isRunning = false;
  let isWanted = false;
  const run = async (): Promise<void> => {
    for (isRunning = true; isWanted && !stop.aborted;) {
      isWanted = false;
      const startMs = performance.now();
      await work();
      const restMs = Math.min(MIN_REST_MS + (performance.now() - startMs) * REST_RATIO, MAX_REST_MS);
      await new Promise((resolve) => setTimeout(resolve, restMs));
    }
    isRunning = false;
  };
  return () => {
    isWanted = true;
    if (!isRunning) void run();
  };
}
