import type { VNode } from 'preact';
import { flowName, FLOWS } from '../advice/flows';
import { Method, PartyChanges } from '../advice/parts';
import { post, withQuery } from '../api/client';
import type { Proposal, WhatIf } from '../api/types';
import { useAction } from '../api/use-action';
import { Bars, colourOfChange } from '../charts/bars';
import { isZero, less, pesos, signedPesos } from '../language/figures';
import { say } from '../language/say';
import { dateText, shortMonth } from '../language/times';
import { Letter } from '../parts/letter';
import { Card, type Figure, Figures } from '../parts/sections';
import { Empty, Failure } from '../parts/states';
import { Table } from '../parts/table';
import { useDialog } from '../parts/use-dialog';
import type { Scope } from '../shell/scope';
import { AdoptDialog } from './adopt';
import { Changes } from './changes';

interface ProposalProps {
  scope: Scope;
  proposal: Proposal;
}

const spanText = (from: string, through: string): string => `${shortMonth(from)} – ${shortMonth(through)}`;

export function ProposalView({
  scope,
  proposal,
  isForecast,
}: ProposalProps & { isForecast: boolean }): VNode {
  const { patch, notes, draft, socios } = proposal;
  const [dialog, open] = useDialog();
  const mayAdopt = scope.me.may.includes(patch.amendments.length > 0 ? 'admin' : 'settle');
  const remarks = <Method isOpen title={say('Tenga en cuenta', 'Bear in mind')} lines={notes} />;
  if (patch.amendments.length + patch.notices.length === 0)
    return (
      <>
        <Empty
          title={
            proposal.cutShort
              ? say(
                  'El tiempo se agotó antes de encontrar algo mejor',
                  'Time ran out before anything better was found',
                )
              : say(
                  'No se encontró nada mejor que las condiciones de hoy',
                  "Nothing better than today's terms was found",
                )
          }
        />
        {remarks}
      </>
    );
  return (
    <>
      <Figures of={figuresOf(proposal, isForecast)} />
      <Changes scope={scope} proposal={proposal} />
      <Card
        title={say('Quién gana y quién pierde', 'Who gains and who loses')}
        note={say('Antes de IVA, con el valor del banco.', "Before IVA, with the bank's value.")}
      >
        <PartyChanges scope={scope} parties={proposal.parties} />
      </Card>
      {socios.some(({ gain }) => !isZero(gain)) && <SocioGains scope={scope} proposal={proposal} />}
      {isForecast && <OtherYears scope={scope} proposal={proposal} />}
      {remarks}
      {isForecast && draft && (
        <Letter
          title={say('Aviso al suministrador', 'The notice to the suministrador')}
          text={draft}
          fileName={`${scope.contract.id}-aviso.txt`}
        />
      )}
      <div class="title">
        <p class="muted">
          {!isForecast
            ? say(
                'Es lo que se habría ahorrado. Para obtener condiciones que aún puedan avisarse, busque para los meses que vienen.',
                'This is what would have been saved. For terms that can still be notified, search for the months to come.',
              )
            : mayAdopt
              ? say(
                  'Cuando haya entregado el aviso, registre la propuesta en el contrato.',
                  'Once the notice is delivered, file the proposal with the contract.',
                )
              : say('Su llave no permite adoptarla.', 'Your key may not adopt it.')}
        </p>
        {isForecast && mayAdopt && (
          <button
            class="primary"
            onClick={() => open((close) => <AdoptDialog scope={scope} proposal={proposal} onClose={close} />)}
          >
            {say('Adoptar la propuesta…', 'Adopt the proposal…')}
          </button>
        )}
      </div>
      {dialog}
    </>
  );
}

function figuresOf({ saving, margin, months, hindsight, notifyBy }: Proposal, isForecast: boolean): Figure[] {
  const span = spanText(months[0]!, months.at(-1)!);
  const figures: Figure[] = [
    {
      label: say('Ahorro en el costo con CFE', 'Saving in the cost with CFE'),
      value: pesos(saving),
      note: span,
    },
    {
      label: say('Margen del permisionario', "The permisionario's margin"),
      value: signedPesos(margin.gain),
      note: span,
    },
  ];
  if (hindsight)
    figures.push({
      label: say('Ganancia en una prueba a ciegas', 'Gain in a blind test'),
      value: pesos(hindsight.unseen.saving),
      note: `${spanText(hindsight.unseen.from, hindsight.unseen.through)}, ${say('sin haberlos visto', 'unseen by the search')}`,
    });
  if (isForecast && notifyBy)
    figures.push({ label: say('Avisar a más tardar', 'Notify by'), value: dateText(notifyBy) });
  return figures;
}

function SocioGains({ scope, proposal }: ProposalProps): VNode {
  const title = say('El ahorro de cada socio', "Each socio's saving");
  return (
    <Card
      title={title}
      note={say(
        'Frente a no tener central, con sus recibos de CFE. Primero el que menos gana.',
        'Against having no plant, with its bills from CFE. The one that gains least comes first.',
      )}
    >
      <Table
        label={title}
        rows={proposal.socios.toSorted((a, b) => Number(a.gain) - Number(b.gain))}
        pageSize={10}
        search={({ socio }) => `${socio} ${scope.pointName(socio)}`}
        columns={[
          { head: 'Socio', text: ({ socio }) => scope.pointName(socio) },
          {
            head: say('Con las condiciones de hoy', "Under today's terms"),
            figure: ({ before }) => pesos(before),
          },
          { head: say('Con la propuesta', 'Under the proposal'), figure: ({ after }) => pesos(after) },
          {
            head: say('Diferencia', 'Difference'),
            figure: ({ gain }) => <strong>{signedPesos(gain)}</strong>,
          },
        ]}
      />
    </Card>
  );
}

/** The same patch through `what-if`, in each year of the forecast. */
function OtherYears({ scope, proposal: { patch, months, objective } }: ProposalProps): VNode {
  const { isBusy, result, error, run } = useAction<WhatIf[]>();
  const tryAll = async (): Promise<WhatIf[]> => {
    const outcomes = [];
    for (const flow of FLOWS)
      outcomes.push(
        await post<WhatIf>(
          withQuery(`${scope.path}/what-if`, { flow, through: months.at(-1), limit: 1 }),
          patch,
        ),
      );
    return outcomes;
  };
  const title = say('¿Y si el año resulta distinto?', 'What if the year turns out otherwise?');
  return (
    <Card
      title={title}
      note={
        objective === 'cost'
          ? say(
              'El ahorro de esta misma propuesta en cada escenario.',
              'The saving of this same proposal in each scenario.',
            )
          : say(
              'El margen que añade esta misma propuesta en cada escenario.',
              'The margin that this same proposal adds in each scenario.',
            )
      }
      controls={
        !result && (
          <button aria-busy={isBusy} onClick={() => isBusy || run(tryAll)}>
            {say('Probarla en los tres', 'Try it in all three')}
          </button>
        )
      }
    >
      {!!error && <Failure error={error} />}
      {result && (
        <Bars
          label={title}
          rows={result.map(({ cost, margin }, place) => {
            const gain =
              objective === 'margin' ? margin.difference : cost.difference && less('0', cost.difference);
            return {
              label: flowName(FLOWS[place]!),
              to: gain ?? 0,
              colour: colourOfChange(gain ?? '0', 'income'),
              text: pesos(gain),
            };
          })}
        />
      )}
    </Card>
  );
}
