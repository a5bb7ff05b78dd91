import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ApiError, contractPath, post } from '../api/client';
import type { Revised } from '../api/types';
import { write } from '../api/write';
import { say } from '../language/say';
import { Confirm } from '../parts/confirm';
import { faultsIn } from '../parts/form';
import { Title } from '../parts/sections';
import { Notice, ServiceWords } from '../parts/states';
import { go } from '../shell/route';
import type { ServiceScope } from '../shell/scope';
import { contractSections } from '../terms/contract-parts';
import { type Doc, mapOf, textOf, valueAt, withValue } from '../terms/document';
import { TermsEditor } from '../terms/editor';
import { refusal } from '../terms/faults';
import { pointsOf } from '../terms/parties';
import { LoadsTable, SociosTable } from '../terms/party-tables';
import { useDraft } from '../terms/use-draft';
import { Values } from '../terms/values';

const BLANK: Doc = { system: 'SIN', timeZone: 'America/Mexico_City', source: { id: 'PI' }, loads: {} };
const CONTRACT_ID = /^[\p{L}\p{N}][\p{L}\p{N}._-]{0,63}$/u;

export function NewContractPage({ me, contracts }: ServiceScope): VNode {
  const [terms, setTerms, forget] = useDraft(me, 'new-contract', BLANK);
  const [error, setError] = useState<unknown>();
  const [stage, setStage] = useState<'editing' | 'reviewing' | 'stored'>('editing');
  const [attempt, setAttempt] = useState(0);
  const id = textOf(terms.id).trim();
  const path = `${contractPath(id)}/revisions`;

  const check = async (): Promise<Revised> => {
    if (!CONTRACT_ID.test(id))
      throw refusal(
        'id',
        say(
          'Use hasta 64 letras, números, puntos y guiones, sin espacios.',
          'Use up to 64 letters, digits, dots and hyphens, without spaces.',
        ),
      );
    // The same request on a contract that exists would correct its terms.
    const taken = refusal(
      'id',
      say('Ya hay un contrato con esa clave.', 'There is a contract with that id already.'),
    );
    if (contracts.some((each) => each.id === id)) throw taken;
    const answer = await post<Revised>(`${path}?dryRun=true`, { terms }).catch((found: unknown) => {
      const isOfId = found instanceof ApiError && found.problem?.code === 'contract-is-archived';
      throw isOfId ? refusal('id', found.message) : found;
    });
    if (!answer.created) throw taken;
    return answer;
  };
  const preview = (): Promise<Revised> =>
    check().catch((found: unknown) => {
      if (faultsIn(found).length > 0) {
        setError(found);
        setStage('editing');
      }
      throw found;
    });
  const commit = async (shown: Revised): Promise<Revised> => {
    await write('POST', path, { terms });
    forget();
    setStage('stored');
    return shown;
  };
  const startOver = (): void => {
    if (!confirm(say('¿Descartar lo capturado?', 'Discard what you have entered?'))) return;
    setTerms(BLANK);
    setError(undefined);
    setAttempt(attempt + 1);
  };
  return (
    <>
      <Title
        text={say('Nuevo contrato', 'New contract')}
        note={say(
          'Nada se registra hasta el último paso. Lo capturado se conserva mientras no cierre esta pestaña.',
          'Nothing is registered until the last step. What you enter is kept while this tab is open.',
        )}
      >
        {id && <button onClick={startOver}>{say('Empezar de nuevo', 'Start over')}</button>}
      </Title>
      <TermsEditor
        key={attempt}
        {...{ terms, error, check }}
        base={{}}
        onChange={(next) => setTerms(withUsualMonths(terms, next))}
        onError={setError}
        reviewText={say('Revisar y registrar', 'Review and register')}
        onReview={() => setStage('reviewing')}
      />
      {stage !== 'editing' && (
        <Confirm
          title={textOf(terms.name) || id}
          {...{ preview, commit }}
          verb={() => say('Registrar el contrato', 'Register the contract')}
          doneText={say('El contrato quedó registrado.', 'The contract is registered.')}
          onClose={() => (stage === 'stored' ? go({ contract: id, tab: 'next-close' }) : setStage('editing'))}
        >
          {({ notes }, isDone) =>
            isDone ? (
              <p>
                <button class="primary" onClick={() => go({ contract: id, tab: 'next-close' })}>
                  {say('Ver qué falta para el primer cierre', 'See what the first close lacks')}
                </button>
              </p>
            ) : (
              <Summary terms={terms} notes={notes} />
            )
          }
        </Confirm>
      )}
    </>
  );
}

/** The first month and the bank's year follow the start of operation, until they are given other values. */
function withUsualMonths(before: Doc, after: Doc): Doc {
  const [old, month] = [before, after].map((terms) => textOf(terms.normalOperationDate).slice(0, 7));
  if (old === month) return after;
  return ['firstMonth', 'bank.yearStart'].reduce(
    (terms, path) =>
      [old, ''].includes(textOf(valueAt(terms, path))) ? withValue(terms, path, month) : terms,
    after,
  );
}

function Summary({ terms, notes }: { terms: Doc; notes: readonly string[] }): VNode {
  return (
    <>
      {notes.length > 0 && (
        <Notice tone="warn">
          <ServiceWords lines={notes} />
        </Notice>
      )}
      <Values sections={contractSections()} doc={terms} nameOf={pointsOf(terms).nameOf} />
      <LoadsTable terms={terms} />
      {Object.keys(mapOf(terms.socios)).length > 0 && <SociosTable terms={terms} />}
    </>
  );
}
