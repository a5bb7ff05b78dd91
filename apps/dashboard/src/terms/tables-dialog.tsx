import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { post, withQuery } from '../api/client';
import type { TermsTables } from '../api/types';
import { useAction } from '../api/use-action';
import { counted, say } from '../language/say';
import { Download } from '../parts/download';
import { FileField } from '../parts/fields';
import { Dialog } from '../parts/sections';
import { Loading, Notice, ServiceWords } from '../parts/states';
import { tableOptions } from '../upload/options';
import { FileQuestion } from '../upload/controls';
import { type Doc, mapOf } from './document';
import { withTables } from './parties';
import { LoadsTable, SociosTable } from './party-tables';

interface TablesDialogProps {
  terms: Doc;
  onChange: (terms: Doc) => void;
  onClose: () => void;
}

/** Reads loads and socios from a spreadsheet into a draft, once they have been looked at. */
export function TablesDialog({ terms, onChange, onClose }: TablesDialogProps): VNode {
  const [file, setFile] = useState<File>();
  const [given, setGiven] = useState<Record<string, string>>({});
  const { isBusy, result, error, run } = useAction<TermsTables>();
  useEffect(
    () => file && run(() => post(withQuery('terms/tables', { ...given, file: file.name }), file)),
    [file, given],
  );
  const next = useMemo(() => result && withTables(terms, result), [result]);
  const replaced = result?.loads ? Object.keys(mapOf(terms.loads)).length : 0;
  const buttons = (
    <>
      <button onClick={onClose}>{say('Cancelar', 'Cancel')}</button>
      <button
        class="primary"
        disabled={!next}
        onClick={() => {
          onChange(next!);
          onClose();
        }}
      >
        {say('Usar estos datos', 'Use these')}
      </button>
    </>
  );
  return (
    <Dialog
      title={say('Cargas y socios de una hoja de cálculo', 'Loads and socios from a spreadsheet')}
      onClose={onClose}
      buttons={buttons}
    >
      {!next && <Guide />}
      <FileField
        hint={say(
          'Un libro con las hojas de cargas y de socios, o un CSV de unas u otros',
          'A workbook with sheets of loads and of socios, or a CSV of either',
        )}
        value={file}
        onChange={(chosen) => {
          setFile(chosen);
          setGiven({});
        }}
      />
      {isBusy && <Loading text={say('Leyendo el archivo…', 'Reading the file…')} />}
      <FileQuestion error={error} options={tableOptions()} given={given} onChange={setGiven} />
      {result && next && (
        <>
          {result.assumed.length > 0 && (
            <Notice tone="warn">
              <ServiceWords lines={result.assumed} />
            </Notice>
          )}
          {replaced > 0 && (
            <Notice tone="info">
              {say(
                `Estas cargas sustituyen a las que había (${counted(replaced, 'carga')}), con todos sus datos.`,
                `These loads take the place of those there were (${counted(replaced, 'load')}), with all their fields.`,
              )}
            </Notice>
          )}
          {result.loads && <LoadsTable terms={next} />}
          {Object.keys(result.socios).length > 0 && <SociosTable terms={next} />}
        </>
      )}
    </Dialog>
  );
}

function Guide(): VNode {
  return (
    <div class="guide">
      <ul>
        <li>
          {say(
            'Cada carga lleva su clave (Punto de Carga), tarifa, región, potencia, prioridad y factor de asignación. Lo demás es opcional. También se lee la tabla del Anexo IB-H tal cual.',
            'Each load needs its id, tariff, region, capacityKw, priority and selfSupplyShare. The rest is optional. The table of Anexo IB-H is read as it is, too.',
          )}
        </li>
        <li>
          {say(
            'Cada socio lleva un descuento, sobre «lo evitado» o «el recibo», o bien un precio fijo con su mes base y su índice («tb», «inpc» o «ninguno»). Su porteo es «incluido» o «trasladado».',
            'Each socio needs a discount, of "avoided" or "bill", or else a fixed price with its base month and index ("tb", "inpc" or "none"). Its wheeling is "included" or "passed-through".',
          )}
        </li>
      </ul>
      <Download
        path="terms/template.xlsx"
        text={say('Plantilla', 'Template')}
        of={say('cargas y socios', 'loads and socios')}
      />
    </div>
  );
}
