import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useState } from 'preact/hooks';
import { ApiError } from '../api/client';
import { useAction } from '../api/use-action';
import { OutcomeUnknown, StoredUnseen } from '../api/write';
import { say } from '../language/say';
import { Form } from './form';
import { Dialog } from './sections';
import { Failure, Loading, Notice } from './states';

interface ConfirmProps<T> {
  title: string;
  /** Fields to fill in before the preview. The browser checks their `required` and `pattern`. */
  form?: ComponentChildren;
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
  const { title, form, preview, commit, isApproved, verb, caution, doneText, onClose, children } = props;
  const [step, setStep] = useState<Step<T>>();
  const { isBusy, error, run, clear } = useAction<void>();
  const formId = useId();

  const ask = (): void => run(async () => setStep({ shown: await preview(), stage: 'asking' }));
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
  useEffect(() => void (form || ask()), []);

  const isDone = step?.stage === 'done' || step?.stage === 'unseen';
  const isStoring = isBusy && !!step;
  const isEditing = !!form && !step;
  const confirming = step && !isDone && (isUnknown ? askAgain() : verb(step.shown));
  const buttons = (
    <>
      <LeaveButton cancels={(isEditing || !!confirming) && !isUnknown} isBusy={isStoring} onClick={onClose} />
      {isEditing && <SubmitButton form={formId} isBusy={isBusy} text={say('Revisar', 'Review')} />}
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
  /** Calls `write`, with the same request each time for the same fields. */
  submit: () => Promise<T>;
  /** What to say once it is stored. */
  done: (result: T) => ComponentChildren;
  onClose: () => void;
  /** Its fields, or only a question. The browser checks their `required` and `pattern`. */
  children: ComponentChildren;
}

/** An action that has no dry run. */
export function FormDialog<T>({ title, verb, submit, done, onClose, children }: FormDialogProps<T>): VNode {
  const { isBusy, error, result, run } = useAction<{ answer: T }>();
  const formId = useId();
  const isUnknown = error instanceof OutcomeUnknown;
  const isDone = !!result || error instanceof StoredUnseen;
  const buttons = (
    <>
      <LeaveButton cancels={!isDone && !isUnknown} isBusy={isBusy} onClick={onClose} />
      {!isDone && <SubmitButton form={formId} isBusy={isBusy} text={isUnknown ? askAgain() : verb} />}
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

function SubmitButton({ form, isBusy, text }: { form: string; isBusy: boolean; text: string }): VNode {
  return (
    <button class="primary" type="submit" form={form} aria-busy={isBusy}>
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
