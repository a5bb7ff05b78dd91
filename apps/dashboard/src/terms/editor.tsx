import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useId, useMemo, useState } from 'preact/hooks';
import { useAction } from '../api/use-action';
import { say } from '../language/say';
import { type Fault, faultsIn, fieldOf, Form } from '../parts/form';
import { Icon } from '../parts/icon';
import { useDialog } from '../parts/use-dialog';
import {
  bankSections,
  convenioSections,
  generalSections,
  sourceSections,
  taxSections,
} from './contract-parts';
import type { Doc } from './document';
import { partAt, placed, withFaults } from './faults';
import type { Section } from './part';
import { SectionFields } from './part-fields';
import { pointsOf } from './parties';
import { PartiesStep } from './parties-step';
import type { PartyKind } from './party-parts';

interface Step {
  id: string;
  title: string;
  sections: Section[];
  parties?: PartyKind;
}

function stepsWithout(fixed: readonly string[]): Step[] {
  const open = (sections: Section[]): Section[] =>
    sections.map((section) => ({
      ...section,
      parts: section.parts.filter(({ path }) => !fixed.includes(path.split('.')[0]!)),
    }));
  return [
    { id: 'general', title: say('Contrato', 'Contract'), sections: open(generalSections()) },
    { id: 'source', title: say('Central', 'Plant'), sections: sourceSections() },
    { id: 'convenio', title: 'Convenio', sections: convenioSections() },
    { id: 'loads', title: say('Cargas', 'Loads'), sections: [], parties: 'loads' },
    { id: 'socios', title: 'Socios', sections: [], parties: 'socios' },
    { id: 'bank', title: say('Banco', 'Bank'), sections: open(bankSections()) },
    { id: 'tax', title: say('Fiscal y otros', 'Tax and others'), sections: taxSections() },
  ];
}

interface EditorProps {
  terms: Doc;
  /** The terms before these changes; empty for a new contract. */
  base: Doc;
  onChange: (terms: Doc) => void;
  /** The top-level fields that cannot be changed here. */
  fixed?: readonly string[];
  firstStep?: string;
  /** The last refusal of the whole. */
  error: unknown;
  onError: (error: unknown) => void;
  /** Makes it a guided set-up: each step is judged by this before the next. */
  check?: () => Promise<unknown>;
  reviewText: string;
  onReview: () => void;
  /** Fields that go above every step. */
  head?: ComponentChildren;
}

/** Every term of a contract, a step at a time. It stores nothing. */
export function TermsEditor(props: EditorProps): VNode {
  const {
    terms,
    base,
    onChange,
    fixed = [],
    firstStep,
    error,
    onError,
    check,
    reviewText,
    onReview,
    head,
  } = props;
  const steps = stepsWithout(fixed);
  const [place, setPlace] = useState(
    Math.max(
      0,
      steps.findIndex(({ id }) => id === firstStep),
    ),
  );
  const [dialog, open] = useDialog();
  const checking = useAction<void>();
  const formId = useId();
  const step = steps[place]!;
  const partsIn = ({ sections }: Step): Section['parts'] => sections.flatMap(({ parts }) => parts);
  /** -1 for a fault of no step. */
  const stepOf = (fault: Fault): number =>
    steps.findIndex(
      (each) => each.parties === fieldOf(fault).split('.')[0] || partAt(fieldOf(fault), partsIn(each)),
    );
  const faulty = faultsIn(error).map(stepOf);
  const shownError = useMemo(() => {
    const here = faultsIn(error).filter((fault) => stepOf(fault) === place || (!head && stepOf(fault) < 0));
    return withFaults(error, placed(here, partsIn(step), terms));
  }, [error, place]);
  const headError = useMemo(() => {
    const others = faultsIn(error).filter((fault) => stepOf(fault) < 0);
    return others.length > 0 ? withFaults(error, placed(others, [], terms)) : undefined;
  }, [error]);
  const review = (): void => {
    if (document.forms.namedItem(`${formId}-head`)?.reportValidity() !== false) onReview();
  };
  useEffect(() => {
    const first = Math.min(...faulty.filter((each) => each >= 0));
    if (Number.isFinite(first) && !faulty.includes(place)) setPlace(first);
  }, [error]);

  const moveTo = (other: number): void => {
    setPlace(other);
    scrollTo(0, 0);
  };
  const isGuided = !!check && place < steps.length - 1;
  // The steps to come are still empty, so only the faults up to this one count.
  const next = (): void =>
    checking.run(async () => {
      const refused = await check!().then(
        () => undefined,
        (found: unknown) =>
          withFaults(
            found,
            faultsIn(found).filter((fault) => stepOf(fault) === place),
          ),
      );
      onError(refused);
      if (!refused) moveTo(place + 1);
    });
  return (
    <div class="card editor">
      {head && (
        <div class="padded">
          <Form id={`${formId}-head`} error={headError} onSubmit={onReview}>
            {head}
          </Form>
        </div>
      )}
      <nav aria-label={say('Pasos', 'Steps')}>
        {steps.map(({ id, title }, each) => (
          <button
            key={id}
            aria-current={each === place ? 'step' : undefined}
            class={faulty.includes(each) ? 'bad' : undefined}
            onClick={() => moveTo(each)}
          >
            {faulty.includes(each) ? (
              <Icon name="bad" />
            ) : (
              check && <span aria-hidden="true">{each + 1}</span>
            )}
            {title}
          </button>
        ))}
      </nav>
      <div class="padded">
        <Form
          key={step.id}
          id={formId}
          error={shownError}
          isBusy={checking.isBusy}
          onSubmit={isGuided ? next : review}
        >
          {step.parties ? (
            <PartiesStep {...{ terms, base, error, onChange, open }} kind={step.parties} />
          ) : (
            <SectionFields
              sections={step.sections}
              doc={terms}
              points={pointsOf(terms)}
              onChange={onChange}
            />
          )}
        </Form>
      </div>
      <footer class="row">
        {check && place > 0 && (
          <button onClick={() => moveTo(place - 1)}>{say('Anterior', 'Previous')}</button>
        )}
        <button class="primary" form={formId} aria-busy={checking.isBusy}>
          {isGuided ? say('Siguiente', 'Next') : reviewText}
        </button>
      </footer>
      {dialog}
    </div>
  );
}
