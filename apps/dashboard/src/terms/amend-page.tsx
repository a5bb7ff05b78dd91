import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { Title } from '../parts/sections';
import { Empty, Notice } from '../parts/states';
import { go, hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { amendmentParts, firstOpenMonth } from './amendment-parts';
import { changesBetween, ChangesTable } from './changes';
import { type Doc, mapOf, mergePatch, patchBetween, termsIn, textOf, without } from './document';
import { TermsEditor } from './editor';
import { PartFields } from './part-fields';
import { pointsOf } from './parties';
import { type Revision, RevisionDialog } from './revision-dialog';
import { useDraft } from './use-draft';

const ALWAYS_FIXED = ['id', 'system', 'timeZone'];

/** Amends the terms from a month on. With `correct=terms` it corrects them from the beginning, and with `replace=ID` that amendment. */
export function AmendPage(scope: Scope): VNode {
  const { correct, replace } = scope.route.params ?? {};
  return (
    <Amending
      key={`${correct} ${replace}`}
      scope={scope}
      isCorrection={correct === 'terms'}
      replaced={replace}
    />
  );
}

interface AmendingProps {
  scope: Scope;
  isCorrection: boolean;
  replaced?: string;
}

function Amending({ scope, isCorrection, replaced }: AmendingProps): VNode {
  const { me, contract, route, view } = scope;
  const [old] = useState(view.amendments.find(({ id }) => id === replaced)?.document);
  // The draft is a patch, so it stays true when its month or the terms on file change.
  const [draft, setDraft, forget] = useDraft<Doc>(
    me,
    `amend.${contract.id}.${isCorrection ? '' : (replaced ?? 'new')}`,
    old ?? { from: firstOpenMonth(scope), terms: {} },
  );
  const [error, setError] = useState<unknown>();
  /** As it was when the review began: storing it changes the terms that it is compared with. */
  const [review, setReview] = useState<{
    revision: Revision;
    changes: ReturnType<typeof changesBetween>;
    isStored?: boolean;
  }>();
  const [isIdle, setIsIdle] = useState(false);
  const from = textOf(draft.from);
  const base = useMemo(() => (isCorrection ? view.terms : termsIn(view, from, replaced)), [view, from]);
  const terms = useMemo(() => mergePatch(base, mapOf(draft.terms)), [base, draft.terms]);
  const leave = (): void => {
    forget();
    go({ contract: contract.id, tab: 'terms' });
  };
  if (replaced && !old)
    return (
      <Empty title={say('Esa modificación ya no está vigente', 'That amendment no longer stands')}>
        <a href={hrefOf({ contract: contract.id, tab: 'terms' })}>
          {say('Ver los términos', 'See the terms')}
        </a>
      </Empty>
    );

  const begin = (): void => {
    const patch = patchBetween(base, terms);
    const isEmpty = Object.keys(patch).length === 0;
    setIsIdle(isEmpty);
    setError(undefined);
    if (isEmpty) return scrollTo(0, 0);
    const revision = isCorrection
      ? { terms }
      : {
          ...(replaced && { withdraw: { amendments: [replaced] } }),
          amendments: [{ ...draft, terms: patch }],
        };
    setReview({ revision, changes: changesBetween(base, terms, scope.pointName) });
  };
  const title = isCorrection
    ? say('Corregir los términos originales', 'Correct the original terms')
    : replaced
      ? say('Corregir una modificación', 'Correct an amendment')
      : say('Modificar el contrato', 'Amend the contract');
  const fixed = [
    ...ALWAYS_FIXED,
    ...(isCorrection ? [] : ['firstMonth', ...(from > contract.firstMonth ? ['opening'] : [])]),
  ];
  return (
    <>
      <Title
        text={title}
        note={
          isCorrection
            ? say(
                'Para un error de captura: rige desde el primer mes, y las modificaciones siguen aplicándose encima.',
                'For a slip in entering them: it holds from the first month, and the amendments still apply on top.',
              )
            : say(
                'Cambie lo que se acordó. Antes de guardar verá su efecto en los importes.',
                'Change what was agreed. You see its effect on the amounts before it is stored.',
              )
        }
      >
        <button onClick={leave}>{say('Descartar', 'Discard')}</button>
      </Title>
      {isIdle && (
        <Notice tone="warn">{say('Aún no cambia ningún término.', 'No term is changed yet.')}</Notice>
      )}
      <TermsEditor
        {...{ terms, base, fixed, error }}
        firstStep={route.params?.step}
        onChange={(next) => {
          setIsIdle(false);
          setDraft({ ...draft, terms: patchBetween(base, next) });
        }}
        onError={setError}
        reviewText={say('Revisar los cambios', 'Review the changes')}
        onReview={begin}
        head={
          !isCorrection && (
            <PartFields
              parts={amendmentParts()}
              doc={without(draft, 'terms')}
              points={pointsOf({})}
              onChange={(head) => setDraft({ ...head, terms: draft.terms })}
            />
          )
        }
      />
      {review && (
        <RevisionDialog
          scope={scope}
          title={
            isCorrection
              ? title
              : say(`Modificación desde ${monthText(from)}`, `Amendment from ${monthText(from)}`)
          }
          verb={
            isCorrection
              ? say('Corregir los términos', 'Correct the terms')
              : say('Guardar la modificación', 'Store the amendment')
          }
          doneText={
            isCorrection
              ? say('Los términos quedaron corregidos.', 'The terms are corrected.')
              : say('La modificación quedó guardada.', 'The amendment is stored.')
          }
          revision={review.revision}
          onRefused={(refused) => {
            setError(refused);
            setReview(undefined);
            return refused;
          }}
          onStored={() => {
            forget();
            setReview({ ...review, isStored: true });
          }}
          onClose={() => (review.isStored ? leave() : setReview(undefined))}
        >
          <ChangesTable changes={review.changes} />
        </RevisionDialog>
      )}
    </>
  );
}
