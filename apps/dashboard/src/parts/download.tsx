import type { VNode } from 'preact';
import { download } from '../api/client';
import { useAction } from '../api/use-action';
import { naming } from '../language/names';
import { say } from '../language/say';
import { Icon } from './icon';
import { Dialog } from './sections';
import { Failure, Notice } from './states';

const warningText = naming<string>({
  'tax-data-missing': [
    'Faltan datos fiscales de una de las partes en el contrato; se usó el RFC genérico.',
    "The terms lack a party's tax data; SAT's generic RFC stands in.",
  ],
  'uuid-missing': [
    'Falta registrar el folio fiscal (UUID) de la factura que este ajuste corrige.',
    'The fiscal UUID of the invoice that this adjustment corrects is not recorded.',
  ],
  'paid-uuid-missing': [
    'Falta registrar el folio fiscal (UUID) de un documento que este complemento paga.',
    'The fiscal UUID of a document that this complement pays is not recorded.',
  ],
  'irregular-vat': [
    'El IVA no corresponde a la tasa por el subtotal. Revíselo con su contador.',
    'The IVA is not the rate times the subtotal. Have an accountant review it.',
  ],
  'invalid-regime': [
    'El SAT no admite el régimen fiscal de una de las partes con su tipo de RFC.',
    "SAT does not allow a party's tax regime with its kind of RFC.",
  ],
  'invalid-use': [
    'El SAT no admite el uso del CFDI del receptor, o no con su régimen fiscal.',
    "SAT does not allow the receiver's use of the CFDI, or not under its regime.",
  ],
  'unknown-vat-rate': [
    'El SAT no admite la tasa de IVA del contrato.',
    "SAT does not take the contract's rate of IVA.",
  ],
});

/** A link cannot carry the key, so this fetches the file and then saves it. */
export function Download({
  path,
  text,
  of,
  isQuiet,
  content,
}: {
  path: string;
  text: string;
  of: string;
  isQuiet?: boolean;
  /** The body, where the file is asked for with a POST. */
  content?: object;
}): VNode {
  const { isBusy, error, result: warnings = [], run, clear } = useAction<string[]>();
  const label = `${say('Descargar', 'Download')} ${text}: ${of}`;
  return (
    <>
      <button
        type="button"
        class={isQuiet ? 'quiet' : undefined}
        aria-label={label}
        title={label}
        aria-busy={isBusy}
        onClick={() => isBusy || run(() => download(path, content))}
      >
        <Icon name="download" /> {text}
      </button>
      {(!!error || warnings.length > 0) && (
        <Dialog
          title={
            error
              ? say('No se pudo descargar', 'The download failed')
              : say('El archivo descargado es un borrador', 'The downloaded file is a draft')
          }
          onClose={clear}
          buttons={<button onClick={clear}>{say('Entendido', 'OK')}</button>}
        >
          {!!error && <Failure error={error} />}
          {warnings.map((code) => (
            <Notice key={code} tone="warn">
              {warningText(code)}
            </Notice>
          ))}
        </Dialog>
      )}
    </>
  );
}
