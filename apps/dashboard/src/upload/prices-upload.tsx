import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { PricesReceipt } from '../api/types';
import { say } from '../language/say';
import { Card } from '../parts/sections';
import { Notice } from '../parts/states';
import type { PriceKind } from '../prices/cells';
import {
  changesPrices,
  Corrections,
  countsText,
  hasWarnings,
  isAllUnused,
  otherNotes,
  PriceWarnings,
} from '../prices/effect';
import { OwnerField } from '../prices/price-dialog';
import { PricesTable } from '../prices/prices-table';
import { tabName } from '../shell/pages';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';
import { mapOf, termsIn, textOf, valueAt } from '../terms/document';
import { plain } from '../terms/part';
import { REGIONS, TARIFFS } from '../terms/shared-parts';
import { OptionFields } from './controls';
import { optionsFor } from './options';
import { type Chosen, Understood, UploadForm } from './upload-form';
import { useUpload } from './use-upload';

interface PricesUploadProps {
  scope: Scope;
  kind: PriceKind;
  chosen: Chosen;
  onChange: (chosen: Chosen) => void;
  kindField: VNode;
}

export function PricesUpload({
  scope: { me, contract, view, month },
  kind,
  chosen,
  onChange,
  kindField,
}: PricesUploadProps): VNode {
  const [isShared, setIsShared] = useState(false);
  const terms = useMemo(() => termsIn(view, month), [view, month]);
  const points = [mapOf(terms.source), ...Object.values(mapOf(terms.loads))];
  const namesOf = (name: string, usual: string[]): string[] =>
    [...new Set([...points.map((point) => textOf(point[name])), ...usual])].filter(Boolean);
  const options = optionsFor(kind, {
    tariffs: plain(...namesOf('tariff', TARIFFS)),
    regions: plain(...namesOf('region', REGIONS)),
  });
  const region = textOf(valueAt(terms, 'source.region'));
  const { file, given } = chosen;
  const upload = useUpload<PricesReceipt>(`reference/${kind}`, file, {
    ...given,
    ...(given.zone && !given.region && { region }),
    contract: isShared ? undefined : contract.id,
  });
  const { pending, preview, storing } = upload;
  const effect = preview.result?.effect;
  // CENACE names its zones, and the contract its region. Stored under a zone's name, a price would never be looked up.
  const lacksZone = kind === 'ctcp' && !!effect && isAllUnused(effect) && !given.zone && !given.region;
  const zones = lacksZone ? [...new Set(pending?.rows!.map((row) => row.region!))] : [];
  return (
    <>
      <UploadForm
        {...{ upload, options, chosen, onChange }}
        hint={say(
          'CSV o XLSX, tal como lo publica CFE, el INEGI o el CENACE',
          'CSV or XLSX, just as CFE, INEGI or CENACE publishes it',
        )}
      >
        {kindField}
        {me.contracts === null && <OwnerField isShared={isShared} onChange={setIsShared} />}
      </UploadForm>
      {zones.length > 0 && (
        <Notice tone="warn">
          <strong>
            {say(
              `El archivo no trae la región ${region}. Elija la zona que la representa.`,
              `The file does not have the region ${region}. Choose the zone that stands for it.`,
            )}
          </strong>
          <OptionFields
            options={options
              .filter(({ name }) => name === 'zone')
              .map((option) => ({ ...option, choices: plain(...zones) }))}
            given={given}
            onChange={(next) => onChange({ file, given: next })}
          />
        </Notice>
      )}
      {storing.result && effect && (
        <Notice tone={hasWarnings(effect) ? 'info' : 'good'}>
          <strong>{say('Guardado.', 'Stored.')}</strong> {countsText(effect)}.{' '}
          <a href={hrefOf({ contract: contract.id, tab: 'next-close' })}>{tabName('next-close')}</a>
        </Notice>
      )}
      {effect && !lacksZone && <PriceWarnings effect={effect} />}
      {pending && effect && !lacksZone && (
        <>
          <Understood
            upload={upload}
            counts={countsText(effect)}
            verb={
              !changesPrices(effect)
                ? undefined
                : effect.corrected > 0
                  ? say('Guardar y corregir', 'Store and correct')
                  : say('Guardar', 'Store')
            }
            assumed={otherNotes(pending)}
            understood={pending.understood}
          >
            {effect.corrected > 0 ? (
              <Corrections {...{ kind, effect }} />
            ) : (
              <PricesTable kind={kind} rows={pending.rows!} pageSize={12} />
            )}
          </Understood>
          {effect.corrected > 0 && (
            <Card title={say('Todas las filas del archivo', "All the file's rows")}>
              <PricesTable kind={kind} rows={pending.rows!} pageSize={12} />
            </Card>
          )}
        </>
      )}
    </>
  );
}
