import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import { write } from '../api/write';
import { counted, say } from '../language/say';
import { dateText, monthText } from '../language/times';
import { Confirm } from '../parts/confirm';
import { CheckField, DateField } from '../parts/fields';
import { Notice } from '../parts/states';
import { useDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { IssuedDocuments, issueCaution, issueVerb, type Outcome } from './issued';

/** The buttons that issue documents, for a key that may. `month` is the one to offer for closing. */
export function SettleButtons({ scope, month }: { scope: Scope; month: string | undefined }): VNode | null {
  const [dialog, open] = useDialog();
  if (!scope.me.may.includes('settle')) return null;
  const { changedMonths, carryingMonths } = scope.contract;
  return (
    <>
      {changedMonths.length + carryingMonths.length > 0 && (
        <button
          class={month ? undefined : 'primary'}
          onClick={() => open((close) => <Resettle scope={scope} onClose={close} />)}
        >
          {say('Reliquidar…', 'Resettle…')}
        </button>
      )}
      {month && (
        <button
          class="primary"
          onClick={() => open((close) => <CloseMonth scope={scope} month={month} onClose={close} />)}
        >
          {say('Cerrar', 'Close')} {monthText(month)}…
        </button>
      )}
      {dialog}
    </>
  );
}

function lastDayOf(month: string): string {
  return new Date(Date.UTC(Number(month.slice(0, 4)), Number(month.slice(5)), 0)).toISOString().slice(0, 10);
}

export function CloseMonth({
  scope,
  month,
  onClose,
}: {
  scope: Scope;
  month: string;
  onClose: () => void;
}): VNode {
  const { path, contract, months } = scope;
  const [issueDate, setIssueDate] = useState(contract.today);
  const [estimate, setEstimate] = useState(false);
  const hasGaps = months.find((each) => each.month === month)?.status !== 'complete';
  const address = (more: object): string =>
    withQuery(`${path}/months/${month}/close`, { issueDate, estimate: estimate || undefined, ...more });
  return (
    <Confirm<Outcome>
      title={`${say('Cerrar', 'Close')} ${monthText(month)}`}
      options={
        <>
          <DateField
            label={say('Fecha de emisión', 'Day of issue')}
            hint={say('Los vencimientos se cuentan desde ese día.', 'Due dates count from that day.')}
            min={lastDayOf(month)}
            max={contract.today}
            value={issueDate}
            onChange={setIssueDate}
          />
          {hasGaps && (
            <CheckField
              isWide
              label={say('Estimar las lecturas que faltan', 'Estimate the missing readings')}
              hint={say(
                'Cuando lleguen las reales, se ajusta la diferencia.',
                'When the real ones come, the difference is adjusted.',
              )}
              value={estimate}
              onChange={setEstimate}
            />
          )}
        </>
      }
      optionsKey={address({})}
      preview={() => post(address({ dryRun: true }))}
      commit={({ approval }) => write('POST', address({ approve: approval }))}
      isApproved
      verb={issueVerb}
      caution={issueCaution()}
      doneText={({ invoices: [first] = [] }) =>
        say('El mes quedó cerrado.', 'The month is closed.') +
        (first ? ` ${say('Fecha de emisión', 'Day of issue')}: ${dateText(first.issueDate)}.` : '')
      }
      onClose={onClose}
    >
      {(outcome, isDone) => {
        const meters = new Set(outcome.estimates?.map(({ meter }) => meter)).size;
        return (
          <>
            {meters > 0 && (
              <Notice tone="info">
                {say(
                  `Con lecturas estimadas de ${counted(meters, 'medidor', 'medidores')}.`,
                  `With estimated readings of ${counted(meters, 'meter')}.`,
                )}
              </Notice>
            )}
            <IssuedDocuments {...{ scope, outcome, isDone }} />
          </>
        );
      }}
    </Confirm>
  );
}

export function Resettle({ scope, onClose }: { scope: Scope; onClose: () => void }): VNode {
  const address = `${scope.path}/resettle`;
  return (
    <Confirm<Outcome>
      title={say('Reliquidar los meses que cambiaron', 'Resettle the months that changed')}
      preview={() => post(`${address}?dryRun=true`)}
      commit={({ approval }) => write('POST', withQuery(address, { approve: approval }))}
      isApproved
      verb={issueVerb}
      caution={issueCaution()}
      doneText={say('Los meses quedaron reliquidados.', 'The months are resettled.')}
      onClose={onClose}
    >
      {(outcome, isDone) => <IssuedDocuments {...{ scope, outcome, isDone }} />}
    </Confirm>
  );
}
