import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { ApiError } from '../api/client';
import { useAction } from '../api/use-action';
import { OutcomeUnknown, StoredUnseen } from '../api/write';
import { say } from '../language/say';
import { Form } from './form';
import { Dialog } from './sections';
import { Failure, Loading, Notice } from './states';

const TYPING_PAUSE_MS = 400;

interface ConfirmProps<T> {
  title: string;
  /** Fields to fill in before the preview. The browser checks their `required` and `pattern`. */
  form?: ComponentChildren;
  /** The form lacks something that the browser cannot check. */
  isIncomplete?: boolean;
  /** Fields that stay above the preview, which is made again when `optionsKey` changes. */
  options?: ComponentChildren;
  optionsKey?: string;
  /** Stores nothing. */
  preview: () => Promise<T>;
  /** Calls `write`, with the same request each time for the same `shown`. */
  commit: (shown: T) => Promise<T>;
  /** `commit` sends the preview's `approval`, so the service itself refuses any other outcome. */
  isApproved?: boolean;
  /** The confirming button's text; none where there is nothing to confirm. */
  verb: (shown: T) => string | undefined;
  /** Shown only while it is certain that nothing has been sent. */
  caution?: string;
  doneText: string | ((result: T) => string);
  onClose: () => void;
  children: (shown: T, isDone: boolean) => ComponentChildren;
}

/** `unseen`: it is done, and all that is known of it is the preview. */
type Step<T> = { shown: T; stage: 'asking' | 'changed' | 'done' | 'unseen' };

/** Shows what an action would do, and asks. If that has changed by the time of the answer, it asks again. */
export function Confirm<T>(props: ConfirmProps<T>): VNode {
  const { title, form, options, optionsKey, preview, commit, isApproved } = props;
  const { verb, caution, doneText, onClose, children } = props;
  const [step, setStep] = useState<Step<T>>();
  const { isBusy, error, run, clear } = useAction<void>();
  const formId = useId();

  const latestKey = useRef(optionsKey);
  const ask = (): void =>
    run(async () => {
      const shown = await preview();
      if (latestKey.current === optionsKey) setStep({ shown, stage: 'asking' });
    });
  const store = async (seen: T): Promise<void> => {
    try {
      setStep({ shown: await commit(seen), stage: 'done' });
    } catch (refusal) {
      if (refusal instanceof StoredUnseen) return setStep({ shown: seen, stage: 'unseen' });
      if (!(refusal instanceof ApiError && refusal.problem?.code === 'not-as-approved')) throw refusal;
      setStep({ shown: await preview(), stage: 'changed' });
    }
  };
  const isUnknown = error instanceof OutcomeUnknown;
  const confirm = (seen: T): void =>
    run(async () => {
      // After a write that may be stored, a preview could differ by that very write.
      const fresh = isApproved || isUnknown ? seen : await preview();
      if (JSON.stringify(fresh) === JSON.stringify(seen)) await store(seen);
      else setStep({ shown: fresh, stage: 'changed' });
    });
  const edit = (): void => {
    clear();
    setStep(undefined);
  };
  useLayoutEffect(() => {
    if (form) return;
    const pauseMs = latestKey.current === optionsKey ? 0 : TYPING_PAUSE_MS;
    latestKey.current = optionsKey;
    edit();
    const timer = setTimeout(ask, pauseMs);
    return () => clearTimeout(timer);
  }, [optionsKey]);

  const isDone = step?.stage === 'done' || step?.stage === 'unseen';
  const isStoring = isBusy && !!step;
  const isEditing = !!form && !step;
  const confirming = step && !isDone && (isUnknown ? askAgain() : verb(step.shown));
  const buttons = (
    <>
      <LeaveButton cancels={(isEditing || !!confirming) && !isUnknown} isBusy={isStoring} onClick={onClose} />
      {isEditing && (
        <SubmitButton
          form={formId}
          isDisabled={props.isIncomplete}
          isBusy={isBusy}
          text={say('Revisar', 'Review')}
        />
      )}
      {form && step && !isDone && !isUnknown && (
        <button disabled={isBusy} onClick={edit}>
          {say('Corregir', 'Edit')}
        </button>
      )}
      {confirming && (
        <button class="primary" aria-busy={isBusy} onClick={() => isBusy || confirm(step.shown)}>
          {confirming}
        </button>
      )}
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} isBusy={isStoring} buttons={buttons}>
      {options && !isDone && (
        <fieldset class="fields" disabled={isStoring || isUnknown}>
          {options}
        </fieldset>
      )}
      {!!error && !isEditing && <Failure error={error} retry={step ? undefined : ask} />}
      {form && (
        <div hidden={!isEditing}>
          <Form id={formId} error={isEditing ? error : undefined} isBusy={isBusy} onSubmit={ask}>
            <fieldset class="stack" disabled={isBusy}>
              {form}
            </fieldset>
          </Form>
        </div>
      )}
      {!step && !error && (isBusy || !form) && <Loading text={say('Calculando…', 'Computing…')} />}
      {isStoring && <Loading text={say('Guardando…', 'Storing…')} />}
      {isDone && (
        <Notice tone="good">{typeof doneText === 'string' ? doneText : doneText(step.shown)}</Notice>
      )}
      {step?.stage === 'changed' && !isBusy && !error && (
        <Notice tone="warn">
          {say(
            'Las cifras cambiaron mientras las revisaba, y no se hizo nada. Estas son las nuevas.',
            'The figures changed while you were looking, and nothing was done. These are the new ones.',
          )}
        </Notice>
      )}
      {caution && confirming && !isBusy && !error && <p>{caution}</p>}
      {step && !isUnknown && step.stage !== 'unseen' && children(step.shown, isDone)}
    </Dialog>
  );
}

interface FormDialogProps<T> {
  title: string;
  /** The submitting button's text. */
  verb: string;
  /** The form lacks something that the browser cannot check. */
  isIncomplete?: boolean;
  /** Calls `write`, with the same request each time for the same fields. */
  submit: () => Promise<T>;
  /** What to say once it is stored. */
  done: (result: T) => ComponentChildren;
  onClose: () => void;
  /** Its fields, or only a question. The browser checks their `required` and `pattern`. */
  children: ComponentChildren;
}

/** An action that has no dry run. */
export function FormDialog<T>({
  title,
  verb,
  isIncomplete,
  submit,
  done,
  onClose,
  children,
}: FormDialogProps<T>): VNode {
  const { isBusy, error, result, run } = useAction<{ answer: T }>();
  const formId = useId();
  const isUnknown = error instanceof OutcomeUnknown;
  const isDone = !!result || error instanceof StoredUnseen;
  const buttons = (
    <>
      <LeaveButton cancels={!isDone && !isUnknown} isBusy={isBusy} onClick={onClose} />
      {!isDone && (
        <SubmitButton
          form={formId}
          isDisabled={isIncomplete}
          isBusy={isBusy}
          text={isUnknown ? askAgain() : verb}
        />
      )}
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} isBusy={isBusy} buttons={buttons}>
      {error instanceof StoredUnseen && <Failure error={error} />}
      {result && <Notice tone="good">{done(result.answer)}</Notice>}
      {!isDone && (
        <Form
          id={formId}
          error={error}
          isBusy={isBusy}
          onSubmit={() => run(async () => ({ answer: await submit() }))}
        >
          <fieldset class="stack" disabled={isBusy || isUnknown}>
            {children}
          </fieldset>
        </Form>
      )}
    </Dialog>
  );
}

const askAgain = (): string => say('Preguntar de nuevo', 'Ask again');

function SubmitButton({
  form,
  isBusy,
  isDisabled,
  text,
}: {
  form: string;
  isDisabled?: boolean;
  isBusy: boolean;
  text: string;
}): VNode {
  return (
    <button class="primary" type="submit" form={form} disabled={isDisabled} aria-busy={isBusy}>
      {text}
    </button>
  );
}

/** "Cancel" would be untrue of something that is, or may be, stored. */
function LeaveButton(props: { cancels: boolean; isBusy: boolean; onClick: () => void }): VNode {
  return (
    <button disabled={props.isBusy} onClick={props.onClick}>
      {props.cancels ? say('Cancelar', 'Cancel') : say('Volver', 'Back')}
    </button>
  );
}
