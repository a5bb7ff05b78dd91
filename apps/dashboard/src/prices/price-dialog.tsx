import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import type { PricesReceipt } from '../api/types';
import { write } from '../api/write';
import { say } from '../language/say';
import { Confirm } from '../parts/confirm';
import { AmountField, ChoiceField, DateField, MonthField, TextField } from '../parts/fields';
import { Notice, ServiceWords } from '../parts/states';
import type { Scope } from '../shell/scope';
import { refusal } from '../terms/faults';
import { plain } from '../terms/part';
import { REGIONS, TARIFFS } from '../terms/shared-parts';
import { cellName, cellsOf, cellUnit, type PriceKind, priceKindName, type PriceRow } from './cells';
import { changesPrices, Corrections, otherNotes, PriceWarnings } from './effect';
import { PricesTable } from './prices-table';

interface PriceDialogProps extends Pick<Scope, 'me' | 'contract'> {
  kind: PriceKind;
  /** What is known of the row: its month, tariff and region, and any cells that are stored. */
  row: PriceRow;
  /** Asks for these cells only. */
  cells?: readonly string[];
  onClose: () => void;
}

/** One row of prices, typed in. */
export function PriceDialog({
  me,
  contract,
  kind,
  row: known,
  cells = cellsOf(kind),
  onClose,
}: PriceDialogProps): VNode {
  const [row, setRow] = useState(known);
  const [isShared, setIsShared] = useState(false);
  const bound = (name: string): { name: string; value: string; onChange: (value: string) => void } => ({
    name,
    value: row[name] ?? '',
    onChange: (value) => setRow({ ...row, [name]: value }),
  });
  const pathOf = (dryRun?: true): string =>
    withQuery(`reference/${kind}`, { contract: isShared ? undefined : contract.id, dryRun });
  const isCell = (name: string): boolean => cellsOf(kind).includes(name);
  const isSameRow = Object.keys(row).every((name) => isCell(name) || row[name] === known[name]);
  // A cell that is left as it was must not become the contract's own, and hide later corrections of the shared one.
  const sent = Object.entries(row).filter(
    ([name, value]) => value && !(isSameRow && isCell(name) && value === known[name]),
  );
  const preview = async (): Promise<PricesReceipt> => {
    const emptied = cells.find((cell) => isSameRow && known[cell] && !row[cell]);
    if (emptied)
      throw refusal(
        emptied,
        say(
          'Un precio guardado se corrige, pero no se borra.',
          'A stored price can be corrected, but not erased.',
        ),
      );
    if (!sent.some(([name]) => isCell(name)))
      throw refusal(
        cells[0]!,
        say('Capture o cambie al menos un precio.', 'Type or change at least one price.'),
      );
    return post(pathOf(true), [Object.fromEntries(sent)]);
  };
  const hour = say('Hora de inicio', 'Start of the hour');
  const form = (
    <>
      <div class="fields">
        {kind !== 'ctcp' && <MonthField isRequired label={say('Mes', 'Month')} {...bound('month')} />}
        {kind === 'tariffs' && (
          <TextField
            isRequired
            label={say('Tarifa', 'Tariff')}
            suggestions={plain(...TARIFFS)}
            {...bound('tariff')}
          />
        )}
        {kind !== 'indices' && (
          <TextField
            isRequired
            label={say('Región', 'Region')}
            suggestions={plain(...REGIONS)}
            {...bound('region')}
          />
        )}
        {kind === 'ctcp' && !known.start && <DateField isRequired hasTime label={hour} {...bound('start')} />}
        {kind === 'ctcp' && known.start && <TextField isRequired label={hour} {...bound('start')} />}
        {me.contracts === null && <OwnerField isShared={isShared} onChange={setIsShared} />}
      </div>
      <div class="fields">
        {cells.map((cell) => (
          <AmountField key={cell} label={cellName(kind, cell)} unit={cellUnit(kind, cell)} {...bound(cell)} />
        ))}
      </div>
    </>
  );
  return (
    <Confirm
      title={priceKindName(kind)}
      {...{ form, preview, onClose }}
      commit={async (shown) => {
        await write('POST', pathOf(), [Object.fromEntries(sent)]);
        return shown;
      }}
      verb={({ effect }) => (changesPrices(effect!) ? say('Guardar', 'Store') : undefined)}
      doneText={say('Los precios quedaron guardados.', 'The prices are stored.')}
    >
      {(shown) => (
        <>
          {!changesPrices(shown.effect!) && (
            <Notice tone="info">
              {say('Esos precios ya están guardados.', 'Those prices are stored already.')}
            </Notice>
          )}
          <PriceWarnings effect={shown.effect!} />
          {otherNotes(shown).length > 0 && (
            <Notice tone="warn">
              <ServiceWords lines={otherNotes(shown)} />
            </Notice>
          )}
          <PricesTable kind={kind} rows={shown.rows!} />
          {shown.effect!.corrected > 0 && <Corrections kind={kind} effect={shown.effect!} />}
        </>
      )}
    </Confirm>
  );
}

export function OwnerField({
  isShared,
  onChange,
}: {
  isShared: boolean;
  onChange: (isShared: boolean) => void;
}): VNode {
  return (
    <ChoiceField
      label={say('Vale para', 'It holds for')}
      value={isShared ? 'all' : ''}
      choices={[
        ['', say('Solo este contrato', 'This contract only')],
        ['all', say('Todos los contratos', 'All contracts')],
      ]}
      onChange={(chosen) => onChange(chosen === 'all')}
    />
  );
}
