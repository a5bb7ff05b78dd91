import { type ComponentChildren, createContext, type VNode } from 'preact';
import { useContext, useEffect, useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { ApiError } from '../api/client';
import type { ProblemDocument } from '../api/types';
import { say } from '../language/say';
import { Failure, Notice } from './states';
import './form.css';

export type Fault = NonNullable<ProblemDocument['faults']>[number];

interface FormState {
  faults: readonly Fault[];
  /** A field says that it is on screen. Answers with the way to take that back. */
  enrol: (name: string) => () => void;
}

const FormContext = createContext<FormState>({ faults: [], enrol: () => () => undefined });

export function faultsIn(error: unknown): readonly Fault[] {
  return (error instanceof ApiError && error.problem?.faults) || [];
}

/** The last step of a fault's place: `kwh` of `notices[2], kwh`. An amendment's fields are under `terms`. */
export function fieldOf({ place, where }: Fault): string {
  const step = place?.at(-1) ?? where?.replace(/^\w+\[\d+\], /, '');
  return typeof step === 'string' ? step.replace(/^terms\./, '') : '';
}

/** What the service found wrong with the field that it calls `name`. */
export function useFaults(name: string | undefined): string[] {
  const { faults, enrol } = useContext(FormContext);
  useLayoutEffect(() => (name ? enrol(name) : undefined), [name, enrol]);
  return name ? faults.filter((fault) => fieldOf(fault) === name).map(({ message }) => message) : [];
}

interface FormProps {
  /** For a button outside it, as in a dialog's footer: `<button form={id}>`. */
  id?: string;
  /** The last refusal. Each fault goes beside the field of its name, and the others at the top. */
  error?: unknown;
  isBusy?: boolean;
  /** Called once the browser finds every field filled in and readable. */
  onSubmit: () => void;
  children: ComponentChildren;
}

export function Form({ id, error, isBusy, onSubmit, children }: FormProps): VNode {
  const element = useRef<HTMLFormElement>(null);
  const [names, setNames] = useState<readonly string[]>([]);
  const enrol = useMemo(
    () => (name: string) => {
      setNames((last) => [...last, name]);
      return () => setNames((last) => last.toSpliced(last.indexOf(name), 1));
    },
    [],
  );
  const state = useMemo(() => ({ faults: faultsIn(error), enrol }), [error]);
  useEffect(() => {
    if (!error) return;
    const faulty = [...element.current!.querySelectorAll('.fault')];
    faulty.forEach(reveal);
    (faulty[0] ?? element.current!.querySelector('[role=alert]'))?.scrollIntoView({ block: 'center' });
    faulty[0]?.parentElement?.querySelector<HTMLElement>('input, select, textarea')?.focus();
  }, [error]);
  return (
    <form
      id={id}
      ref={element}
      class="stack"
      onInvalidCapture={(event) => reveal(event.target as Element)}
      onSubmit={(event) => {
        event.preventDefault();
        // A dialog's form may be inside the page's.
        event.stopPropagation();
        if (!isBusy) onSubmit();
      }}
    >
      {!!error && <OtherFaults error={error} names={names} />}
      <FormContext.Provider value={state}>{children}</FormContext.Provider>
    </form>
  );
}

/** Opens the folded sections around a field. */
function reveal(field: Element): void {
  for (let fold = field.closest('details'); fold; fold = fold.parentElement!.closest('details'))
    fold.open = true;
}

function OtherFaults({ error, names }: { error: unknown; names: readonly string[] }): VNode {
  const all = faultsIn(error);
  const others = all.filter((fault) => !names.includes(fieldOf(fault)));
  if (others.length === all.length) return <Failure error={error} />;
  const { status, problem } = error as ApiError;
  if (others.length > 0) return <Failure error={new ApiError(status, { ...problem!, faults: others })} />;
  return (
    <Notice tone="bad">
      <strong>{say('Revise los campos marcados.', 'Check the marked fields.')}</strong>
    </Notice>
  );
}
