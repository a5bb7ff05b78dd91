import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import type { CfeAudit, CfeReceipt, LinesReconciled, QuantitiesReconciled } from '../api/types';
import { useAction } from '../api/use-action';
import { write } from '../api/write';
import { say } from '../language/say';
import { dateText, monthText } from '../language/times';
import { FormDialog } from '../parts/confirm';
import { ChoiceField, DateField, TextField } from '../parts/fields';
import { Form } from '../parts/form';
import { Failure, Loading, ServiceWords } from '../parts/states';
import type { Scope } from '../shell/scope';
import { Amounts } from './amounts';
import { Audit } from './audit';
import { Quantities } from './quantities';

/** Of a larger workbook, only the sums are shown until it is recorded. */
const AUDITED_LOADS_SHOWN = 20;

export interface Workbook {
  file: File;
  month: string;
  sheet: string;
}

interface Checked {
  sheet: string;
  result?: QuantitiesReconciled | LinesReconciled;
  /** A workbook that cannot be compared yet can still be audited and recorded. */
  refusal?: unknown;
  audit?: CfeAudit;
}

interface TrialProps {
  scope: Scope;
  file: File;
  record: (workbook: Workbook) => void;
  discard: () => void;
}

/** A file of CFE's, checked without being stored. */
export function Trial({ scope, file, record, discard }: TrialProps): VNode {
  const { path, me } = scope;
  const [options, setOptions] = useState({ sheet: '', decimal: '', dateOrder: '' });
  const { isBusy, result: checked, run } = useAction<Checked>();
  const check = (): void =>
    run(async () => {
      const { sheet } = options;
      const compared = await post<Checked['result']>(
        withQuery(`${path}/reconcile`, { ...options, file: file.name }),
        file,
      ).then(
        (result) => ({ result, refusal: undefined }),
        (refusal: unknown) => ({ result: undefined, refusal }),
      );
      if (compared.result && !('causes' in compared.result)) return { sheet, ...compared };
      const address = withQuery(`${path}/audit`, { sheet, file: file.name, limit: AUDITED_LOADS_SHOWN });
      // Where both are refused, it is nearly always for one reason, which is said once.
      return post<CfeAudit[]>(address, file).then(
        ([audit]) => ({ sheet, ...compared, audit }),
        (refusal: unknown) => ({ sheet, ...compared, refusal: compared.refusal ?? refusal }),
      );
    });
  useEffect(check, [file]);
  if (isBusy || !checked) return <Loading text={say('Revisando el archivo…', 'Checking the file…')} />;

  const { result, refusal, audit, sheet } = checked;
  const month = audit?.month ?? (result && 'causes' in result ? result.months[0] : undefined);
  const option = (name: keyof typeof options): { value: string; onChange: (value: string) => void } => ({
    value: options[name],
    onChange: (value) => setOptions({ ...options, [name]: value }),
  });
  return (
    <>
      <div class="title">
        <p>
          {month && (
            <strong>
              {say(`Estado de CFE de ${monthText(month)}.`, `CFE's statement of ${monthText(month)}.`)}{' '}
            </strong>
          )}
          {say('Esta revisión no guarda nada.', 'This check stores nothing.')}
        </p>
        <div class="row">
          <button onClick={discard}>{say('Quitar el archivo', 'Remove the file')}</button>
          {month && me.may.includes('settle') && (
            <button class="primary" onClick={() => record({ file, month, sheet })}>
              {say('Registrarlo…', 'Record it…')}
            </button>
          )}
        </div>
      </div>
      {!!refusal && <Failure error={refusal} />}
      <details open={!result && !audit}>
        <summary>{say('Opciones de lectura', 'How to read it')}</summary>
        <Form onSubmit={check}>
          <div class="fields">
            <TextField
              label={say('Hoja', 'Sheet')}
              hint={say('Para leer solo una.', 'To read only one.')}
              {...option('sheet')}
            />
            {!month && (
              <>
                <ChoiceField
                  label={say('Separador decimal', 'Decimal mark')}
                  choices={[
                    ['point', '1,234.50'],
                    ['comma', '1.234,50'],
                  ]}
                  {...option('decimal')}
                />
                <ChoiceField
                  label={say('Orden de las fechas', 'Order of dates')}
                  choices={[
                    ['dmy', '31/01/2025'],
                    ['mdy', '01/31/2025'],
                    ['ymd', '2025/01/31'],
                  ]}
                  {...option('dateOrder')}
                />
              </>
            )}
          </div>
          <div class="row">
            <button>{say('Revisar de nuevo', 'Check again')}</button>
          </div>
        </Form>
      </details>
      {result &&
        ('causes' in result ? (
          <Quantities scope={scope} result={result} />
        ) : (
          <Amounts scope={scope} result={result} />
        ))}
      {audit && <Audit scope={scope} audit={audit} />}
    </>
  );
}

interface RecordProps extends Workbook {
  scope: Scope;
  onStored: () => void;
  onClose: () => void;
}

export function RecordDialog({ scope, file, month, sheet, onStored, onClose }: RecordProps): VNode {
  const { today } = scope.contract;
  const [receivedOn, setReceivedOn] = useState(today);
  const address = withQuery(`${scope.path}/months/${month}/cfe-statement`, {
    file: file.name,
    sheet,
    receivedOn,
  });
  return (
    <FormDialog<CfeReceipt>
      title={say(
        `Registrar el estado de CFE de ${monthText(month)}`,
        `Record CFE's statement of ${monthText(month)}`,
      )}
      verb={say('Registrar', 'Record')}
      submit={() => write<CfeReceipt>('PUT', address, file).then((receipt) => (onStored(), receipt))}
      done={({ stored, version, receivedOn: first, notes }) => (
        <>
          {stored
            ? say(`Quedó registrado como versión ${version}.`, `It is recorded as version ${version}.`)
            : say(
                `Ya estaba registrado, como versión ${version}.`,
                `It was recorded already, as version ${version}.`,
              )}{' '}
          {say(
            `Los 30 días para inconformarse corren desde el ${dateText(first)}.`,
            `The 30 days for a dispute run from ${dateText(first)}.`,
          )}
          <ServiceWords lines={notes} />
        </>
      )}
      onClose={onClose}
    >
      <p>
        {say(
          'No cambia ninguna cifra nuestra. La primera versión de un mes cuenta como su recepción.',
          "It changes no figure of ours. A month's first version counts as its receipt.",
        )}
      </p>
      <div class="fields">
        <DateField
          isRequired
          name="receivedOn"
          label={say('Recibido el', 'Received on')}
          max={today}
          value={receivedOn}
          onChange={setReceivedOn}
        />
      </div>
    </FormDialog>
  );
}
