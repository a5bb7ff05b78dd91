import type { VNode } from 'preact';
import { useId, useState } from 'preact/hooks';
import { lineName } from '../language/names';
import { say } from '../language/say';
import { TextField } from '../parts/fields';
import { Form } from '../parts/form';
import { Dialog } from '../parts/sections';
import { Notice } from '../parts/states';
import { type Chart, type LedgerAccount, readPasted, roleName, ROLES } from './chart';

interface ChartProps {
  chart: Chart | undefined;
  /** The codes of the lines that can have an account of their own. */
  lines: string[];
  socios: ReadonlyMap<string, string>;
  /** Without a chart, the accounts are SAT's again. */
  onChange: (chart?: Chart) => void;
  onClose: () => void;
}

type Numbers = Record<string, string | undefined>;

export function ChartDialog({ chart, lines, socios, onChange, onClose }: ChartProps): VNode {
  const formId = useId();
  const codes = [...new Set([...lines, ...Object.keys(chart?.lines ?? {})])];
  const [ofRoles, setOfRoles] = useState<Numbers>(
    Object.fromEntries(ROLES.map((role) => [role, chart?.[role]?.number])),
  );
  const [ofLines, setOfLines] = useState<Numbers>(
    Object.fromEntries(codes.map((code) => [code, chart?.lines?.[code]?.number])),
  );
  const [pasted, setPasted] = useState(
    Object.entries(chart?.parties ?? {})
      .map(([id, { receivable }]) => `${id}, ${receivable.number}`)
      .join('\n'),
  );
  const { numbers, unread } = readPasted(pasted, socios);

  const accountsOf = (given: Numbers, nameOf: (key: never) => string): Record<string, LedgerAccount> =>
    Object.fromEntries(
      Object.entries(given).flatMap(([key, number]) =>
        number ? [[key, { number, name: nameOf(key as never) }]] : [],
      ),
    );
  const choose = (chosen?: Chart): void => (onChange(chosen), onClose());
  const keep = (): void =>
    choose({
      ...accountsOf(ofRoles, roleName),
      lines: accountsOf(ofLines, lineName),
      parties: Object.fromEntries(
        [...numbers].map(([id, number]) => [id, { receivable: { number, name: socios.get(id)! } }]),
      ),
    });
  const buttons = (
    <>
      <button onClick={onClose}>{say('Cancelar', 'Cancel')}</button>
      {chart && <button onClick={() => choose()}>{say('Usar las del SAT', "Use SAT's")}</button>}
      <button class="primary" form={formId} disabled={unread.length > 0}>
        {say('Usar estas cuentas', 'Use these accounts')}
      </button>
    </>
  );
  return (
    <Dialog
      title={say('Su catálogo de cuentas', 'Your chart of accounts')}
      onClose={onClose}
      buttons={buttons}
    >
      <Form id={formId} onSubmit={keep}>
        <p>
          {say(
            'Escriba el número de cada cuenta en su contabilidad. Se guardan solo en este navegador.',
            "Type each account's number in your books. They are kept only in this browser.",
          )}
        </p>
        <div class="fields">
          {ROLES.map((role) => (
            <TextField
              key={role}
              label={roleName(role)}
              value={ofRoles[role] ?? ''}
              onChange={(number) => setOfRoles({ ...ofRoles, [role]: number })}
            />
          ))}
        </div>
        {codes.length > 0 && (
          <details open={Object.keys(chart?.lines ?? {}).length > 0}>
            <summary>
              {say(
                'Una cuenta por concepto, en lugar de Ingresos o Costos',
                'An account for each line, in place of revenue or expense',
              )}
            </summary>
            <div class="fields">
              {codes.map((code) => (
                <TextField
                  key={code}
                  label={lineName(code)}
                  value={ofLines[code] ?? ''}
                  onChange={(number) => setOfLines({ ...ofLines, [code]: number })}
                />
              ))}
            </div>
          </details>
        )}
        {socios.size > 0 && (
          <TextField
            isLong
            label={say(
              'Una cuenta por socio, en lugar de Clientes',
              'An account for each socio, in place of receivable',
            )}
            hint={say(
              'Pegue dos columnas de su hoja de cálculo: el socio y su cuenta.',
              'Paste two columns of your spreadsheet: the socio and its account.',
            )}
            value={pasted}
            onChange={setPasted}
          />
        )}
        {unread.length > 0 && (
          <Notice tone="warn">
            {say(
              `Cada línea debe tener un socio del contrato, una sola vez, y su cuenta. Corrija o quite: «${unread[0]}»`,
              `Each line must have one of the contract's socios, once, and its account. Correct or remove: "${unread[0]}"`,
            )}
            {unread.length > 1 && say(` y ${unread.length - 1} más`, ` and ${unread.length - 1} more`)}
          </Notice>
        )}
      </Form>
    </Dialog>
  );
}
