import { useLayoutEffect } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import { type Action, useAction } from '../api/use-action';
import { OutcomeUnknown, StoredUnseen, write } from '../api/write';
import { language } from '../language/say';

export interface Upload<Receipt> {
  preview: Omit<Action<Receipt>, 'run'>;
  storing: Omit<Action<Receipt>, 'run'>;
  /** It is being stored, or may be: its options must not change. */
  isLocked: boolean;
  /** The preview, for as long as it is certain that nothing is stored. */
  pending?: Receipt;
  store: () => void;
}

/** Reads a file without storing it whenever it or its options change, and stores it just so when asked. */
export function useUpload<Receipt>(
  path: string,
  file: File | undefined,
  options: Record<string, string | number | undefined>,
): Upload<Receipt> {
  const preview = useAction<Receipt>();
  const storing = useAction<Receipt>();
  const address = withQuery(path, { ...options, file: file?.name });
  const isSettled = !!storing.result || storing.error instanceof StoredUnseen;
  const isUnknown = storing.error instanceof OutcomeUnknown;
  const read = (): void => (file ? preview.run(() => post(`${address}&dryRun=true`, file)) : preview.clear());
  useLayoutEffect(() => {
    storing.clear();
    read();
  }, [file, address]);
  // Once it is stored, a new preview would call all of it a repeat.
  useLayoutEffect(() => void (preview.result && !isSettled && !isUnknown && read()), [language.value]);
  return {
    preview,
    storing,
    isLocked: storing.isBusy || isUnknown,
    pending: isSettled || isUnknown ? undefined : preview.result,
    store: () => void (storing.isBusy || storing.run(() => write('POST', address, file))),
  };
}
