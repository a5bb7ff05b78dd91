import type { VNode } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { ApiError, post, withQuery } from '../api/client';
import type { ImportedStatementAnswer } from '../api/types';
import { useAction } from '../api/use-action';
import { OutcomeUnknown, StoredUnseen, write } from '../api/write';
import { pesos } from '../language/figures';
import { naming } from '../language/names';
import { counted, language, say } from '../language/say';
import { CheckField, ChoiceField, FileField, TextField } from '../parts/fields';
import { Card, Title } from '../parts/sections';
import { Failure, Loading, Notice, ServiceWords } from '../parts/states';
import { tabName } from '../shell/pages';
import type { Scope } from '../shell/scope';
import { BankRows, BankTotals } from './bank-rows';

interface Reading {
  dateOrder?: string;
  decimal?: string;
  sheet?: string;
  onlyCredits?: true;
}

export function BankStatementPage(scope: Scope): VNode {
  const [file, setFile] = useState<File>();
  const [reading, setReading] = useState<Reading>({});
  /** The payer of each row that a person has vouched for. */
  const [assigned, setAssigned] = useState<Record<number, string>>({});
  const [report, setReport] = useState<ImportedStatementAnswer>();
  const preview = useAction<ImportedStatementAnswer>();
  const storing = useAction<ImportedStatementAnswer>();

  const assign = Object.entries(assigned)
    .flatMap(([row, payer]) => (payer ? `${row}=${payer}` : []))
    .join(',');
  const address = withQuery(`${scope.path}/bank-statements`, { ...reading, assign });
  const readAgain = (): void =>
    preview.run(() =>
      post(withQuery(`${scope.path}/bank-statements`, { ...reading, assign, dryRun: true }), file),
    );
  const store = (): void => storing.run(() => write('POST', address, file));
  useLayoutEffect(() => {
    storing.clear();
    if (file) readAgain();
  }, [file, address, language.value]);
  // The last rows stay while a choice of payer is being tried, so that the table keeps its place.
  useLayoutEffect(() => void (preview.result && setReport(preview.result)), [preview.result]);
  const restart = (): void => (setAssigned({}), setReport(undefined));

  const isUnknown = storing.error instanceof OutcomeUnknown;
  const isLocked = storing.isBusy || isUnknown;
  const isStored = !!storing.result || storing.error instanceof StoredUnseen;
  const shown = storing.result ?? (isUnknown || isStored ? undefined : report);
  const fresh = preview.result?.totals.new;
  return (
    <>
      <Title
        text={tabName('bank-statement')}
        note={say(
          'Los abonos del estado de cuenta bancario del permisionario se registran como depósitos. Antes verá qué pasa con cada fila.',
          "The credits of the permisionario's bank statement become deposits. You first see what happens to each row.",
        )}
      />
      <Card title={say('Archivo', 'File')}>
        <fieldset class="stack padded" disabled={isLocked}>
          <FileField
            hint={say(
              'CSV o Excel, como lo exporta el banco. Puede traslaparse con uno anterior.',
              'CSV or Excel, as the bank exports it. It may overlap an earlier one.',
            )}
            value={file}
            onChange={(chosen) => (restart(), setReading({}), setFile(chosen))}
          />
          {file && (
            <details
              open={preview.error instanceof ApiError && preview.error.status === 400 ? true : undefined}
            >
              <summary>{say('Cómo leerlo', 'How to read it')}</summary>
              <ReadingFields
                reading={reading}
                onChange={(part) => (restart(), setReading({ ...reading, ...part }))}
              />
            </details>
          )}
        </fieldset>
      </Card>
      {preview.isBusy && !report && <Loading text={say('Leyendo…', 'Reading…')} />}
      {!!preview.error && (
        <Failure
          error={asOnScreen(preview.error, file!)}
          retry={preview.error instanceof ApiError && preview.error.status === 400 ? undefined : readAgain}
        />
      )}
      {!!storing.error && <Failure error={storing.error} retry={store} />}
      {storing.result && (
        <Notice tone={storing.result.stored ? 'good' : 'info'}>{storedText(storing.result)}</Notice>
      )}
      {shown && (
        <>
          <BankTotals totals={shown.totals} isStored={isStored} />
          {shown.assumed.length > 0 && (
            <Notice tone="info">
              {say('Al leer el archivo se supuso:', 'In reading the file, this was assumed:')}
              <ServiceWords lines={shown.assumed.map(withFieldNames)} />
            </Notice>
          )}
          <BankRows
            scope={scope}
            rows={shown.rows}
            isStored={isStored}
            isLocked={isLocked}
            assigned={assigned}
            onAssign={(row, payer) => setAssigned({ ...assigned, [row]: payer })}
            action={
              !isStored && (
                <button
                  class="primary"
                  disabled={!fresh?.rows}
                  aria-busy={storing.isBusy || preview.isBusy}
                  onClick={() => storing.isBusy || store()}
                >
                  {say(
                    `Registrar ${counted(shown.totals.new.rows, 'depósito')}`,
                    `Record ${counted(shown.totals.new.rows, 'deposit')}`,
                  )}
                </button>
              )
            }
          />
        </>
      )}
    </>
  );
}

const optionName = naming<keyof Reading>({
  dateOrder: ['Orden de la fecha', 'Order of dates'],
  decimal: ['Signo decimal', 'Decimal mark'],
  sheet: ['Hoja del libro', "The workbook's sheet"],
  onlyCredits: ['El archivo solo tiene abonos', 'The file has only credits'],
});

/** The service names its parameters, which here are fields. */
function withFieldNames(sentence: string): string {
  return (['dateOrder', 'decimal', 'sheet', 'onlyCredits'] as const).reduce(
    (named, name) =>
      named.replaceAll(say(`el parámetro "${name}"`, `the parameter "${name}"`), `«${optionName(name)}»`),
    sentence,
  );
}

function asOnScreen(error: unknown, file: File): unknown {
  if (!(error instanceof ApiError) || !error.problem?.faults) return error;
  const faults = error.problem.faults.map((fault) => ({
    ...fault,
    where: fault.where?.replace(/^body/, () => file.name),
    message: withFieldNames(fault.message),
  }));
  return new ApiError(error.status, { ...error.problem, faults });
}

function storedText({ totals: { new: added, listed } }: ImportedStatementAnswer): string {
  const done = say(
    `Depósitos registrados: ${added.rows}, por ${pesos(added.amount)}.`,
    `Deposits recorded: ${added.rows}, for ${pesos(added.amount)}.`,
  );
  return listed.rows === 0
    ? done
    : `${done} ${say(`Abonos sin registrar: ${listed.rows}; aún puede asignarlos.`, `Credits not recorded: ${listed.rows}; you can still assign them.`)}`;
}

function ReadingFields({
  reading,
  onChange,
}: {
  reading: Reading;
  onChange: (part: Reading) => void;
}): VNode {
  const blank = say('Como lo muestre el archivo', 'As the file shows');
  return (
    <div class="fields">
      <ChoiceField
        label={optionName('dateOrder')}
        blank={blank}
        choices={[
          ['dmy', say('Día, mes, año', 'Day, month, year')],
          ['mdy', say('Mes, día, año', 'Month, day, year')],
          ['ymd', say('Año, mes, día', 'Year, month, day')],
        ]}
        value={reading.dateOrder ?? ''}
        onChange={(dateOrder) => onChange({ dateOrder })}
      />
      <ChoiceField
        label={optionName('decimal')}
        blank={blank}
        choices={[
          ['point', say('Punto: 1,234.50', 'Point: 1,234.50')],
          ['comma', say('Coma: 1.234,50', 'Comma: 1.234,50')],
        ]}
        value={reading.decimal ?? ''}
        onChange={(decimal) => onChange({ decimal })}
      />
      <TextField
        label={optionName('sheet')}
        value={reading.sheet ?? ''}
        onChange={(sheet) => onChange({ sheet })}
      />
      <CheckField
        isWide
        label={optionName('onlyCredits')}
        hint={say(
          'Para una sola columna de importes, sin signo.',
          'For one column of amounts without signs.',
        )}
        value={!!reading.onlyCredits}
        onChange={(isTicked) => onChange({ onlyCredits: isTicked || undefined })}
      />
    </div>
  );
}
