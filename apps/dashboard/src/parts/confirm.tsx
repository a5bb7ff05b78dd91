import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { stale } from '../api/changes';
import { useAction } from '../api/use-action';
import { say } from '../language/say';
import { Dialog } from './sections';
import { Failure, Loading, Notice } from './states';

interface ConfirmProps<T> {
  title: string;
  /** Stores nothing. */
  preview: () => Promise<T>;
  commit: (shown: T) => Promise<T>;
  /** The confirming button's text; none where there is nothing to confirm. */
  verb: (shown: T) => string | undefined;
  doneText: string;
  onClose: () => void;
  children: (shown: T, isDone: boolean) => ComponentChildren;
}

type Step<T> = { shown: T; stage: 'asking' | 'changed' | 'done' };

/** Shows what an action would do, and asks. If that has changed by the time of the answer, it asks again. */
export function Confirm<T>({
  title,
  preview,
  commit,
  verb,
  doneText,
  onClose,
  children,
}: ConfirmProps<T>): VNode {
  const [step, setStep] = useState<Step<T>>();
  const { isBusy, error, run } = useAction<void>();
  const ask = (): void => run(async () => setStep({ shown: await preview(), stage: 'asking' }));
  const confirm = (seen: T): void =>
    run(async () => {
      const fresh = await preview();
      if (JSON.stringify(fresh) !== JSON.stringify(seen)) return setStep({ shown: fresh, stage: 'changed' });
      setStep({ shown: await commit(seen), stage: 'done' });
      stale.set(undefined);
    });
  useEffect(ask, []);

  const isDone = step?.stage === 'done';
  const isStoring = isBusy && !!step;
  const confirming = step && !isDone && verb(step.shown);
  const buttons = (
    <>
      <button disabled={isStoring} onClick={onClose}>
        {confirming ? say('Cancelar', 'Cancel') : say('Volver', 'Back')}
      </button>
      {confirming && (
        <button class="primary" aria-busy={isBusy} onClick={() => isBusy || confirm(step.shown)}>
          {confirming}
        </button>
      )}
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} isBusy={isStoring} buttons={buttons}>
      {!!error && <Failure error={error} retry={step ? undefined : ask} />}
      {!step && !error && <Loading text={say('Calculando…', 'Computing…')} />}
      {isDone && <Notice tone="good">{doneText}</Notice>}
      {step?.stage === 'changed' && (
        <Notice tone="warn">
          {say(
            'Las cifras cambiaron mientras las revisaba, y no se hizo nada. Estas son las nuevas.',
            'The figures changed while you were looking, and nothing was done. These are the new ones.',
          )}
        </Notice>
      )}
      {step && children(step.shown, isDone)}
    </Dialog>
  );
}
