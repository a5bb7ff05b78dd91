import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { Computed, wholeMonths } from '../advice/parts';
import { withQuery } from '../api/client';
import type { CfeAudit, CfeVersions, QuantitiesReconciled } from '../api/types';
import { useQuery } from '../api/use-query';
import { tabName } from '../language/names';
import { say } from '../language/say';
import { dateText, monthText } from '../language/times';
import { Download } from '../parts/download';
import { FileField, Select } from '../parts/fields';
import { MonthPicker } from '../parts/month-picker';
import { useRemoteList } from '../parts/remote-list';
import { Card, Title } from '../parts/sections';
import { Await, Empty } from '../parts/states';
import { useDialog } from '../parts/use-dialog';
import { go } from '../shell/route';
import type { Scope } from '../shell/scope';
import { Audit } from './audit';
import { Quantities } from './quantities';
import { RecordDialog, Trial, type Workbook } from './trial';

export function CfePage(given: Scope): VNode {
  const { path, route } = given;
  const whole = wholeMonths(given).map((each) => each.month);
  // CFE's statement comes after the month, so the one in progress has none.
  const scope = { ...given, month: route.month ?? whole.at(-1) ?? given.month };
  const { month } = scope;
  const [file, setFile] = useState<File>();
  const [dialog, open] = useDialog();
  const record = (workbook: Workbook): void => {
    let isStored = false;
    // Only once the dialog has been read, since going to another month closes it.
    const showRecorded = (): void => {
      setFile(undefined);
      go({ ...route, month: workbook.month, params: {} });
    };
    open((close) => (
      <RecordDialog
        {...workbook}
        scope={scope}
        onStored={() => (isStored = true)}
        onClose={() => {
          close();
          if (isStored) showRecorded();
        }}
      />
    ));
  };
  return (
    <>
      <Title
        text={tabName('cfe')}
        note={say(
          'Sus cantidades junto a las nuestras, por qué difieren y cuánto cuesta',
          'Its quantities beside ours, why they differ and what that costs',
        )}
      >
        {!file && whole.includes(month) && (
          <Download
            path={`${path}/months/${month}/cfe-layout.xlsx`}
            text={say('El nuestro, en su formato', 'Ours, in its layout')}
            of={monthText(month)}
          />
        )}
        {!file && <MonthPicker {...scope} route={{ ...route, params: {} }} />}
      </Title>
      <FileField
        label={say(
          'Revisar un archivo de CFE: elíjalo o suéltelo aquí',
          'Check a file from CFE: choose it, or drop it here',
        )}
        hint={say(
          'Su libro «Parámetros de Facturación», o una tabla de importes por concepto.',
          'Its workbook "Parámetros de Facturación", or a table of amounts by line.',
        )}
        value={file}
        onChange={setFile}
      />
      {file ? (
        <Trial {...{ scope, file, record }} discard={() => setFile(undefined)} />
      ) : (
        <Recorded key={month} scope={scope} />
      )}
      {dialog}
    </>
  );
}

function Recorded({ scope }: { scope: Scope }): VNode {
  const { path, month, route } = scope;
  const address = `${path}/months/${month}/cfe-statement`;
  return (
    <Await query={useQuery<CfeVersions>(`${address}/versions`)}>
      {({ versions }) => {
        const shown =
          versions.find(({ version }) => String(version) === route.params?.version) ?? versions.at(-1);
        if (!shown)
          return (
            <Empty
              title={say(
                `No se ha registrado el estado de CFE de ${monthText(month)}`,
                `CFE's statement of ${monthText(month)} is not recorded`,
              )}
            />
          );
        const textOf = ({ version, file, receivedOn }: typeof shown): string =>
          say(
            `Versión ${version}: ${file}, recibido el ${dateText(receivedOn)}`,
            `Version ${version}: ${file}, received on ${dateText(receivedOn)}`,
          );
        return (
          <>
            {versions.length === 1 ? (
              <p class="muted">{textOf(shown)}</p>
            ) : (
              <div class="row">
                <Select
                  isBare
                  label={say('Versión', 'Version')}
                  value={String(shown.version)}
                  choices={versions.toReversed().map((each) => [String(each.version), textOf(each)])}
                  onChange={(version) => go({ ...route, month, params: { version } })}
                />
              </div>
            )}
            <Version key={shown.version} scope={scope} address={address} version={shown.version} />
          </>
        );
      }}
    </Await>
  );
}

function Version({ scope, address, version }: { scope: Scope; address: string; version: number }): VNode {
  // Our side changes with the month's own figures, and not with every reading of a later one.
  const ours = scope.months.find(({ month }) => month === scope.month);
  const figures = JSON.stringify([ours?.version, ours?.until, ours?.totals, ours?.energyKwh]);
  const audit = useRemoteList<CfeAudit>(`${address}/audit`, {
    parameters: { version },
    pageSize: 20,
    live: false,
  });
  return (
    <>
      <Reconciliation
        key={figures}
        scope={scope}
        path={withQuery(`${address}/reconciliation`, { version })}
      />
      {audit.query.data ? (
        <Audit scope={scope} audit={audit.query.data} list={audit} />
      ) : (
        <Card title={say('Revisión del libro de CFE', "Audit of CFE's workbook")}>
          <Computed query={audit.query}>{() => null}</Computed>
        </Card>
      )}
    </>
  );
}

function Reconciliation({ scope, path }: { scope: Scope; path: string }): VNode {
  const query = useQuery<QuantitiesReconciled>(path, { live: false });
  return <Computed query={query}>{(result) => <Quantities scope={scope} result={result} />}</Computed>;
}
