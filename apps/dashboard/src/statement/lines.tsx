import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { nameOrKey, partyOf } from '@porteo/messages';
import type { Input, Line } from '../api/types';
import { Decimal, figure, pesos, sum } from '../language/figures';
import { clauseName, inputMeaning, lineName } from '../language/names';
import { language, say } from '../language/say';
import { timeText } from '../language/times';
import { grouped } from '../parts/grouped';
import { Icon } from '../parts/icon';
import { usePartyName } from '../parts/party-name';
import { Badge } from '../parts/states';
import { Table, Two } from '../parts/table';
import type { Scope } from '../shell/scope';

const SHOWN_PLACES = 10;

export type LinesScope = Pick<Scope, 'pointName'> & { contract: { timeZone: string } };

/** A statement's lines, under the party that pays them. */
export function Lines({ lines, scope }: { lines: Line[]; scope: LinesScope }): VNode {
  const partyName = usePartyName();
  return (
    <div class="lines">
      {[...grouped(lines, partyOf)].map(([payer, own]) => {
        return (
          <div key={payer}>
            <h3>
              <span>
                {partyName(payer)}{' '}
                <span class="muted">
                  {payer === 'suministrador' || own[0]!.payer === 'socio'
                    ? say('paga al permisionario', 'pays the permisionario')
                    : say('paga al suministrador', 'pays the suministrador')}
                </span>
              </span>
              <span class="figure">{pesos(sum(own.map(({ amount }) => amount)))}</span>
            </h3>
            {own.map((line) => (
              <LineRow key={`${line.code} ${line.point}`} line={line} scope={scope} />
            ))}
          </div>
        );
      })}
    </div>
  );
}

function LineRow({ line, scope }: { line: Line; scope: LinesScope }): VNode {
  const [isOpen, setIsOpen] = useState(false);
  const { code, point, payer, amount, estimated, agreed } = line;
  return (
    <details onToggle={(event) => setIsOpen(event.currentTarget.open)}>
      <summary>
        <Icon name="right" />
        <span>
          {lineName(code)}
          {point && payer !== 'load' && <span class="muted"> · {scope.pointName(point)}</span>}{' '}
          {estimated && <Badge tone="plain">{say('Estimado', 'Estimated')}</Badge>}
          {agreed && <Badge tone="info">{say('Acordado', 'Agreed')}</Badge>}
        </span>
        <code class="muted">{code}</code>
        <span class="figure">{pesos(amount)}</span>
      </summary>
      {isOpen && <Explanation line={line} zone={scope.contract.timeZone} />}
    </details>
  );
}

function Explanation({ line, zone }: { line: Line; zone: string }): VNode {
  const { code, clause, formula, inputs, hours, agreed, amount, interpretations } = line;
  return (
    <div class="explanation stack">
      <dl class="terms">
        <dt>{say('Cláusula', 'Clause')}</dt>
        <dd>{clauseName(clause)}</dd>
        <dt>{say('Fórmula', 'Formula')}</dt>
        <dd>
          <code>
            {code} = {formula}
          </code>
        </dd>
        {interpretations && (
          <>
            <dt>{say('Interpretaciones', 'Interpretations')}</dt>
            <dd>
              {Object.entries(interpretations).map(([name, value]) => (
                <div key={name}>
                  {nameOrKey('interpretation', name, language.value)}{' '}
                  <code>
                    {name}: {String(value)}
                  </code>
                </div>
              ))}
            </dd>
          </>
        )}
        <dt>{say('Resultado', 'Result')}</dt>
        <dd>
          {pesos(agreed?.calculatedAmount ?? amount)}
          {agreed &&
            say(
              `; en una inconformidad se acordaron ${pesos(amount)}`,
              `; a dispute agreed on ${pesos(amount)}`,
            )}
        </dd>
      </dl>
      {inputs.length > 0 && (
        <Table
          label={say('Datos de la fórmula', "The formula's inputs")}
          rows={inputs}
          pageSize={20}
          search={inputs.length > 20 ? ({ name }) => name : undefined}
          columns={[
            { head: say('Dato', 'Input'), text: ({ name }) => <code class="unbroken">{name}</code> },
            {
              head: say('Qué es', 'What it is'),
              text: ({ name, formula: own }) => (
                <Two under={own && <code>= {own}</code>}>{inputMeaning(name)}</Two>
              ),
            },
            { head: say('Valor', 'Value'), figure: valueOf },
            { head: say('Unidad', 'Unit'), text: ({ unit }) => <span class="muted">{unit}</span> },
          ]}
        />
      )}
      {hours && hours.length > 0 && (
        <Table
          label={say('Horas', 'Hours')}
          rows={hours}
          pageSize={12}
          columns={[
            { head: say('Hora', 'Hour'), text: ({ start }) => timeText(start, zone) },
            {
              head: say('Σ de los intervalos, W', 'Σ of its intervals, W'),
              figure: ({ sumW }) => figure(sumW),
            },
            { head: 'CTCP, MXN/kWh', figure: ({ ctcp }) => figure(ctcp) },
          ]}
        />
      )}
    </div>
  );
}

function valueOf({ value }: Input): VNode | string {
  return new Decimal(value).decimalPlaces() > SHOWN_PLACES ? (
    <span title={value}>≈ {figure(value, SHOWN_PLACES)}</span>
  ) : (
    figure(value)
  );
}
