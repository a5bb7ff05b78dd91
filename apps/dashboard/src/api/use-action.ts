import { useRef, useState } from 'preact/hooks';

export interface Action<T> {
  isBusy: boolean;
  result?: T;
  error?: unknown;
  /** Of several runs, only the latest is shown. */
  run: (work: () => Promise<T>) => void;
  clear: () => void;
}

/** A request that the user starts. */
export function useAction<T>(): Action<T> {
  const [state, setState] = useState<Omit<Action<T>, 'run' | 'clear'>>({ isBusy: false });
  const turn = useRef(0);
  return {
    ...state,
    run(work) {
      const mine = ++turn.current;
      setState({ isBusy: true });
      void work()
        .then(
          (result) => ({ result }),
          (error: unknown) => ({ error }),
        )
        .then((outcome) => mine === turn.current && setState({ isBusy: false, ...outcome }));
    },
    clear() {
      turn.current++;
      setState({ isBusy: false });
    },
  };
}
