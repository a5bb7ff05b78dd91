import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { LatestReadings, ReadingsReceipt } from '../api/types';
import { useQuery } from '../api/use-query';
import { say } from '../language/say';
import { CheckField, Select } from '../parts/fields';
import { Notice, ServiceWords } from '../parts/states';
import { meterChoices } from '../readings/meter-choices';
import { tabName } from '../shell/pages';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { plain, someOf } from '../terms/part';
import { OptionFields } from './controls';
import { isOutranked, isPeakDoubtful, type MeterSummary, replacingRevision } from './meter-doubts';
import { optionsFor } from './options';
import { countsOf, Latest, MetersTable, Rejected } from './readings-receipt';
import { ClosedMonths, Peaks, Replacing, Strays } from './readings-warnings';
import { type Chosen, Understood, UploadForm } from './upload-form';
import { useUpload } from './use-upload';

interface ReadingsUploadProps {
  /** None for a key that only sends readings. */
  scope: Scope | undefined;
  chosen: Chosen;
  onChange: (chosen: Chosen) => void;
  kindField: VNode;
}

/** What the user has decided about this very file, as it is read now. */
interface Decisions {
  revision?: number;
  keepsStrays?: boolean;
  trustsPeaks?: boolean;
}

export function ReadingsUpload({ scope, chosen, onChange, kindField }: ReadingsUploadProps): VNode {
  const { file, given } = chosen;
  const [decided, setDecided] = useState<Decisions & { of?: Chosen }>({});
  const decisions = decided.of === chosen ? decided : {};
  const decide = (more: Decisions): void => setDecided({ ...decisions, ...more, of: chosen });
  const [contract, setContract] = useState('');
  const latest = useQuery<LatestReadings>(scope ? null : 'readings/latest').data?.meters ?? [];
  const named = scope?.view.meters ?? latest.map(({ meter }) => meter);
  const options = optionsFor('readings', { meters: meterChoices(named, scope) });
  const upload = useUpload<ReadingsReceipt>('readings', file, {
    ...given,
    contract: scope?.contract.id ?? contract,
    revision: decisions.revision,
  });
  const { pending, preview, storing } = upload;
  const contracts = [...new Set(latest.map((each) => each.contract))];

  const meters = preview.result?.meters ?? [];
  const strays = meters.filter(({ counts }) => !counts);
  const peaks = meters.filter(isPeakDoubtful);
  const isCleared =
    (strays.length === 0 || decisions.keepsStrays) && (peaks.length === 0 || decisions.trustsPeaks);
  const verb = decisions.revision
    ? say('Guardar y reemplazar', 'Store and replace')
    : say('Guardar', 'Store');
  return (
    <>
      <UploadForm
        {...{ upload, options, chosen, onChange }}
        hint={say(
          'CSV o XLSX tal como lo exportó el medidor, o un ZIP con varios',
          'CSV or XLSX just as the meter exported it, or a ZIP of several',
        )}
      >
        {kindField}
        {contracts.length > 1 && (
          <Select
            label={say('Contrato', 'Contract')}
            value={contract}
            choices={[['', say('El de cada medidor', "Each meter's")], ...plain(...contracts)]}
            onChange={setContract}
          />
        )}
      </UploadForm>
      {storing.result && <Stored receipt={storing.result} {...{ meters, scope }} />}
      {pending && (
        <>
          <fieldset class="stack" disabled={storing.isBusy}>
            {strays.length > 0 && (
              <Strays {...{ strays, scope }}>
                {meters.length === 1 && !strays[0]!.otherContract && !named.includes(strays[0]!.meter) && (
                  <OptionFields
                    options={[
                      {
                        ...options[0]!,
                        label: say(
                          '¿De qué medidor del contrato son?',
                          "Which of the contract's meters are they of?",
                        ),
                      },
                    ]}
                    given={given}
                    onChange={(next) => onChange({ file, given: next })}
                  />
                )}
                <CheckField
                  label={say(
                    'Guardarlas de todos modos: contarán si el contrato llega a incluirlas',
                    'Store them all the same: they will count if the contract comes to include them',
                  )}
                  value={!!decisions.keepsStrays}
                  onChange={(keepsStrays) => decide({ keepsStrays })}
                />
              </Strays>
            )}
            {peaks.length > 0 && (
              <Peaks peaks={peaks}>
                <CheckField
                  label={say('Los revisé y son correctos', 'I have checked them, and they are right')}
                  value={!!decisions.trustsPeaks}
                  onChange={(trustsPeaks) => decide({ trustsPeaks })}
                />
              </Peaks>
            )}
            <Replacing
              receipt={pending}
              isChosen={!!decisions.revision}
              onChange={(isChosen) => decide({ revision: isChosen ? replacingRevision(meters) : undefined })}
            />
            {scope && pending.accepted > 0 && <ClosedMonths {...{ meters, scope }} />}
          </fieldset>
          <Understood
            upload={upload}
            counts={countsOf(pending)}
            verb={isCleared && pending.accepted + (pending.held ?? 0) > 0 ? verb : undefined}
            assumed={
              pending.assumed?.filter(
                (_, place) => pending.codedAssumed?.[place]?.code !== 'upload-of-unnamed-meters',
              ) ?? []
            }
            understood={pending.understood}
          >
            {meters.length > 0 && <MetersTable meters={meters} pointName={scope?.pointName} />}
          </Understood>
        </>
      )}
      <Rejected rejected={(storing.result ?? pending)?.rejected ?? []} fileName={file?.name} />
      {!file && latest.length > 0 && <Latest meters={latest} />}
    </>
  );
}

function Stored({
  receipt,
  meters,
  scope,
}: {
  receipt: ReadingsReceipt;
  meters: MeterSummary[];
  scope?: Scope;
}): VNode {
  const idle = meters.filter((each) => !each.counts || isOutranked(each)).map(({ meter }) => meter);
  const isWhole = receipt.rejected.length + idle.length === 0 && !receipt.held && !receipt.ahead;
  const [first] = meters;
  return (
    <Notice tone={isWhole ? 'good' : 'warn'}>
      <strong>{say('Guardado.', 'Stored.')}</strong> {countsOf(receipt)}
      {idle.length > 0 && (
        <p>
          {say(
            `Por ahora no cuentan, del todo o en parte, las de ${someOf(idle)}.`,
            `For now those of ${someOf(idle)} do not count, in whole or in part.`,
          )}
        </p>
      )}
      {!!(receipt.held ?? receipt.ahead) && <ServiceWords lines={receipt.assumed ?? []} />}
      {scope && first && (
        <p>
          <a href={hrefOf({ contract: scope.contract.id, tab: 'next-close' })}>{tabName('next-close')}</a> ·{' '}
          <a
            href={hrefOf({
              contract: scope.contract.id,
              tab: 'readings',
              month: first.from.slice(0, 7),
              params: { meter: first.meter },
            })}
          >
            {say('Ver o anular estas lecturas', 'See or void these readings')}
          </a>
        </p>
      )}
    </Notice>
  );
}
