import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { withQuery } from '../api/client';
import type { ContractView } from '../api/types';
import { say } from '../language/say';
import { monthText } from '../language/times';
import { Download } from '../parts/download';
import { Icon } from '../parts/icon';
import { MonthPicker } from '../parts/month-picker';
import { Card, Dialog, Title } from '../parts/sections';
import { Empty } from '../parts/states';
import { type OpenDialog, useDialog } from '../parts/use-dialog';
import { ArchiveLink } from '../set-up/archive';
import { tabName } from '../shell/pages';
import { go } from '../shell/route';
import type { Scope } from '../shell/scope';
import { Amendments } from './amendments';
import { contractSections } from './contract-parts';
import { mapOf, termsIn, textOf } from './document';
import { History } from './history';
import { LoadsUpload } from './loads-upload';
import { type PartyKind, partySections, partyTitle } from './party-parts';
import { LoadsTable, SociosTable } from './party-tables';
import { Values } from './values';

export function TermsPage(scope: Scope): VNode {
  const { me, contract, route, view } = scope;
  const [dialog, open] = useDialog();
  const amended = view.amendments.map(({ document }) => ({ month: textOf(document.from) }));
  const month = route.month ?? scope.months.at(-1)?.month ?? scope.month;
  const amend = (params?: Record<string, string>): void =>
    go({ contract: contract.id, tab: 'amend', params });
  return (
    <>
      <Title
        text={tabName('terms')}
        note={say(
          `Vigentes en ${monthText(month)}, con sus modificaciones.`,
          `In force in ${monthText(month)}, with their amendments.`,
        )}
      >
        <MonthPicker months={[...scope.months, ...amended]} month={month} route={route} />
        {me.may.includes('admin') && (
          <>
            <button onClick={() => amend({ correct: 'terms' })}>
              {say('Corregir un error', 'Correct a slip')}
            </button>
            <button class="primary" onClick={() => amend()}>
              <Icon name="pen" /> {say('Modificar', 'Amend')}
            </button>
          </>
        )}
      </Title>

      <InForce {...{ scope, view, month, open }} />
      <Amendments {...{ scope, view, open }} />
      <History scope={scope} revision={view.revision} />
      {me.may.includes('admin') && !contract.closedThrough && <ArchiveLink scope={scope} />}

      {dialog}
    </>
  );
}

function InForce({
  scope,
  view,
  month,
  open,
}: {
  scope: Scope;
  view: ContractView;
  month: string;
  open: OpenDialog;
}): VNode {
  const { me, path, pointName } = scope;
  const terms = useMemo(() => termsIn(view, month), [view, month]);
  const show = (kind: PartyKind, id: string): void =>
    open((close) => (
      <Dialog
        title={`${partyTitle(kind)} ${pointName(id)}`}
        onClose={close}
        buttons={<button onClick={close}>{say('Volver', 'Back')}</button>}
      >
        <Values
          sections={partySections(kind)}
          doc={mapOf(terms[kind])[id]!}
          terms={terms}
          nameOf={pointName}
        />
      </Dialog>
    ));
  const of = say('tabla de cargas', 'table of loads');
  return (
    <>
      <div class="card padded">
        <Values sections={contractSections()} doc={terms} nameOf={pointName} />
      </div>
      <Card
        title={say('Cargas', 'Loads')}
        controls={
          <>
            <Download path={withQuery(`${path}/loads.xlsx`, { month })} text="XLSX" of={of} />
            <Download path={withQuery(`${path}/loads.csv`, { month })} text="CSV" of={of} />
            {me.may.includes('admin') && (
              <button onClick={() => open((close) => <LoadsUpload {...{ scope, view }} onClose={close} />)}>
                <Icon name="upload" /> {say('Subir una nueva versión', 'Upload a new version')}
              </button>
            )}
          </>
        }
      >
        {Object.keys(mapOf(terms.loads)).length > 0 ? (
          <LoadsTable terms={terms} onOpen={(id) => show('loads', id)} />
        ) : (
          <Empty title={say('Sin cargas', 'No loads')} />
        )}
      </Card>
      {Object.keys(mapOf(terms.socios)).length > 0 && (
        <Card title="Socios">
          <SociosTable terms={terms} onOpen={(id) => show('socios', id)} />
        </Card>
      )}
    </>
  );
}
