import type { VNode } from 'preact';
import { strToU8, zipSync } from 'fflate';
import type { ComponentChildren } from 'preact';
import { useEffect, useId, useRef, useState } from 'preact/hooks';
import { ApiError, download, requestWith, save, send } from '../api/client';
import type { Cfdi } from '../api/types';
import { useAction } from '../api/use-action';
import { figure } from '../language/figures';
import { counted, say } from '../language/say';
import { Download } from '../parts/download';
import { Field, FileField } from '../parts/fields';
import { faultsIn, fieldOf, Form } from '../parts/form';
import { Dialog } from '../parts/sections';
import { Loading, Notice } from '../parts/states';
import { Table } from '../parts/table';
import { cfdiPath } from './names';

interface Csd {
  certificate: string;
  key: string;
  password: string;
}

const MAX_CSD_BYTES = 65_536;

async function base64Of(file: File): Promise<string> {
  // The service refuses what is cut short: no certificate or key is that long.
  const bytes = new Uint8Array(await file.slice(0, MAX_CSD_BYTES).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

interface CsdDialogProps {
  title: string;
  verb: string;
  /** Stores nothing. It answers with what to tell. */
  sign: (csd: Csd, tell: (progress: string) => void, left: AbortSignal) => Promise<ComponentChildren>;
  onClose: () => void;
  children: ComponentChildren;
}

/** The certificate and its password live only as long as the dialog. */
function CsdDialog({ title, verb, sign, onClose, children }: CsdDialogProps): VNode {
  const formId = useId();
  const [certificate, setCertificate] = useState<File>();
  const [key, setKey] = useState<File>();
  const [password, setPassword] = useState('');
  const [progress, setProgress] = useState<string>();
  const { isBusy, error, result, run } = useAction<ComponentChildren>();
  const left = useRef(new AbortController()).current;
  useEffect(() => () => left.abort(), []);
  const start = async (): Promise<ComponentChildren> =>
    sign(
      { certificate: await base64Of(certificate!), key: await base64Of(key!), password },
      setProgress,
      left.signal,
    );
  const buttons = (
    <>
      <button onClick={onClose}>{say('Volver', 'Back')}</button>
      {!result && (
        <button class="primary" form={formId} disabled={!certificate || !key} aria-busy={isBusy}>
          {verb}
        </button>
      )}
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} buttons={buttons}>
      {result ?? (
        <Form id={formId} {...{ error, isBusy }} onSubmit={() => run(start)}>
          {children}
          <div class="halves">
            <FileField
              label={say('Certificado del sello digital', 'The certificate of your CSD')}
              hint={say(
                'El archivo .cer del CSD, no el de la e.firma',
                "The CSD's .cer file, not the e.firma's",
              )}
              accept=".cer"
              value={certificate}
              onChange={setCertificate}
            />
            <FileField
              label={say('Llave privada', 'Its private key')}
              hint={say('El archivo .key', 'The .key file')}
              accept=".key"
              value={key}
              onChange={setKey}
            />
          </div>
          <Field
            label={say('Contraseña de la llave', "The key's password")}
            hint={say(
              'El servicio los usa solo para firmar. No se guardan.',
              'The service uses them only to sign. They are not stored.',
            )}
          >
            <input
              type="password"
              required
              autocomplete="off"
              value={password}
              onInput={(event) => setPassword(event.currentTarget.value)}
            />
          </Field>
          {isBusy && <Loading text={progress} />}
        </Form>
      )}
    </Dialog>
  );
}

/** A draft is refused alone. A fault of the CSD, or of the connection, would come again for every other. */
function isOwnFault(error: unknown): boolean {
  const isOfCsd = faultsIn(error).some((fault) =>
    ['certificate', 'key', 'password'].includes(fieldOf(fault)),
  );
  return error instanceof ApiError && error.status === 409 && !isOfCsd;
}

export function Seal({
  path,
  cfdis,
  onClose,
}: {
  path: string;
  cfdis: readonly Cfdi[];
  onClose: () => void;
}): VNode {
  const sealAll: CsdDialogProps['sign'] = async (csd, tell, signal) => {
    const files: Record<string, Uint8Array> = {};
    const drafts: { number: string; why: string }[] = [];
    for (const [place, cfdi] of cfdis.entries()) {
      tell(
        say(
          `Sellando ${figure(place + 1)} de ${figure(cfdis.length)}…`,
          `Sealing ${figure(place + 1)} of ${figure(cfdis.length)}…`,
        ),
      );
      try {
        const response = await send(cfdiPath(path, cfdi, 'cfdi'), {
          method: 'POST',
          signal,
          ...requestWith(csd),
        });
        files[`${cfdi.number.replace(/[\\/:*?"<>|]/g, '_')}.xml`] = strToU8(await response.text());
      } catch (error) {
        if (!isOwnFault(error) || cfdis.length === 1) throw error;
        drafts.push({
          number: cfdi.number,
          why: faultsIn(error)
            .map(({ message }) => message)
            .join(' '),
        });
      }
    }
    const names = Object.keys(files);
    if (names.length === 1) save(new Blob([files[names[0]!] as BlobPart]), names[0]!);
    if (names.length > 1) save(new Blob([zipSync(files)]), 'cfdi.zip');
    return <Sealed count={names.length} drafts={drafts} />;
  };
  return (
    <CsdDialog
      title={
        cfdis.length === 1
          ? `${say('Sellar', 'Seal')} ${cfdis[0]!.number}`
          : say(`Sellar ${figure(cfdis.length)} CFDI`, `Seal ${figure(cfdis.length)} CFDIs`)
      }
      verb={say('Sellar y descargar', 'Seal and download')}
      sign={sealAll}
      onClose={onClose}
    >
      <p>
        {say(
          'Porteo los sella, pero no los timbra: entréguelos hoy mismo a su proveedor (PAC), y suba aquí los que le devuelva.',
          'Porteo seals them, and does not stamp them: give them to your provider (PAC) today, and upload here those that it returns.',
        )}
      </p>
    </CsdDialog>
  );
}

function Sealed({ count, drafts }: { count: number; drafts: { number: string; why: string }[] }): VNode {
  const title = say(
    `Sin sellar, por ser borradores: ${figure(drafts.length)}`,
    `Not sealed, being drafts: ${figure(drafts.length)}`,
  );
  return (
    <>
      {count > 0 && (
        <Notice tone="good">
          {say(
            `Descarga lista: ${counted(count, 'CFDI sellado', 'CFDI sellados')}, aún sin timbrar.`,
            `Downloaded: ${counted(count, 'sealed CFDI')}, not stamped yet.`,
          )}
        </Notice>
      )}
      {drafts.length > 0 && (
        <>
          <Notice tone="warn">{title}</Notice>
          <Table
            label={title}
            rows={drafts}
            pageSize={8}
            columns={[
              { head: 'CFDI', text: ({ number }) => number },
              { head: say('Qué falta', 'What it lacks'), text: ({ why }) => why },
            ]}
          />
        </>
      )}
    </>
  );
}

export function CancellationRequest({
  path,
  cfdi,
  onClose,
}: {
  path: string;
  cfdi: Cfdi;
  onClose: () => void;
}): VNode {
  const address = cfdiPath(path, cfdi, 'cancellation');
  const sign = async (csd: Csd): Promise<VNode> => {
    await download(address, csd);
    return (
      <Notice tone="good">
        {say(
          'Se descargó la solicitud firmada. Entréguela a su proveedor.',
          'The signed request is downloaded. Give it to your provider.',
        )}
      </Notice>
    );
  };
  return (
    <CsdDialog
      title={say('Solicitud de cancelación', 'Request for cancellation')}
      verb={say('Firmar y descargar', 'Sign and download')}
      sign={sign}
      onClose={onClose}
    >
      <p>
        {say(
          `Su proveedor envía al SAT la solicitud de cancelar ${cfdi.uuid}. Si el SAT o el receptor la rechazan, retire la cancelación.`,
          `Your provider sends SAT the request to cancel ${cfdi.uuid}. If SAT or the receiver refuses it, withdraw the cancellation.`,
        )}
      </p>
      <div>
        <Download path={address} text={say('Sin firmar', 'Unsigned')} of={cfdi.number} />
      </div>
    </CsdDialog>
  );
}
