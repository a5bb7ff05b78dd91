import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { ApiError, withQuery } from '../api/client';
import type { TakenStamp } from '../api/types';
import { useAction } from '../api/use-action';
import { OutcomeUnknown, write } from '../api/write';
import { figure } from '../language/figures';
import { counted, say } from '../language/say';
import { Dialog } from '../parts/sections';
import { Badge, Failure, Loading, Notice } from '../parts/states';
import { Table, Two } from '../parts/table';
import { kindName } from './names';
import { xmlFilesIn } from './stamped-files';

interface Upload {
  file: File;
  taken?: TakenStamp;
  refusal?: ApiError;
}

/** An invoice, a note that names its UUID, and a complement that names both. */
const MAX_ROUNDS = 3;

/** With `number`, one file, which may be under another program's series and folio. */
export function TakeStamped({
  path,
  number,
  onClose,
}: {
  path: string;
  number?: string;
  onClose: () => void;
}): VNode {
  const [uploads, setUploads] = useState<Upload[]>([]);
  const { isBusy, error, result, run, clear } = useAction<true>();
  const isUnknown = error instanceof OutcomeUnknown;

  const take = async (upload: Upload): Promise<void> => {
    upload.refusal = undefined;
    try {
      upload.taken = await write(
        'POST',
        withQuery(`${path}/cfdis`, { file: upload.file.name, number }),
        upload.file,
      );
    } catch (refusal) {
      if (!(refusal instanceof ApiError) || [401, 403, 429].includes(refusal.status)) throw refusal;
      upload.refusal = refusal;
    } finally {
      setUploads([...uploads]);
    }
  };
  // The one whose answer was lost is the first without an outcome, so it is the first to be sent again.
  const takeAll = async (): Promise<true> => {
    for (const upload of uploads.filter((each) => !each.taken && !each.refusal)) await take(upload);
    for (let round = 1, stored = 0; round < MAX_ROUNDS && stored < countOf(uploads, 'taken'); round++) {
      stored = countOf(uploads, 'taken');
      for (const upload of uploads.filter(({ refusal }) => refusal)) await take(upload);
    }
    return true;
  };
  const choose = async (input: HTMLInputElement): Promise<void> => {
    const files = await xmlFilesIn([...input.files!]);
    input.value = '';
    clear();
    setUploads(files.map((file) => ({ file })));
  };

  const [taken, refused] = [countOf(uploads, 'taken'), countOf(uploads, 'refusal')];
  const buttons = (
    <>
      <button disabled={isBusy} onClick={onClose}>
        {say('Volver', 'Back')}
      </button>
      {!result && (
        <button
          class="primary"
          disabled={uploads.length === 0}
          aria-busy={isBusy}
          onClick={() => isBusy || run(takeAll)}
        >
          {isUnknown
            ? say('Preguntar de nuevo', 'Ask again')
            : say('Cotejar y registrar', 'Check and record')}
        </button>
      )}
    </>
  );
  return (
    <Dialog
      title={
        number
          ? say(`XML timbrado de ${number}`, `The stamped XML of ${number}`)
          : say('Subir XML timbrados', 'Upload stamped XML')
      }
      onClose={onClose}
      isBusy={isBusy}
      buttons={buttons}
    >
      <label class="drop">
        <strong>
          {uploads.length > 0
            ? counted(uploads.length, say('archivo', 'file'))
            : say('Elija lo que le devolvió su proveedor', 'Choose what your provider returned')}
        </strong>
        <span class="muted small">
          {!number && say('Varios XML, o un ZIP. ', 'Several XML files, or a ZIP. ')}
          {say(
            'Solo se registra el que coincide con su documento.',
            'A file is recorded only if it agrees with its document.',
          )}
        </span>
        <input
          type="file"
          title=""
          multiple={!number}
          accept={number ? '.xml' : '.xml,.zip'}
          disabled={isBusy || isUnknown}
          onChange={(event) => void choose(event.currentTarget)}
        />
      </label>
      {!!error && <Failure error={error} />}
      {isBusy && (
        <Loading text={`${figure(taken + refused)} ${say('de', 'of')} ${figure(uploads.length)}…`} />
      )}
      {result && (
        <Notice tone={refused === 0 ? 'good' : taken === 0 ? 'bad' : 'warn'}>
          {say(
            `Con folio fiscal registrado: ${figure(taken)}.`,
            `With their fiscal UUID on file: ${figure(taken)}.`,
          )}{' '}
          {refused > 0 && say(`Rechazados: ${figure(refused)}.`, `Refused: ${figure(refused)}.`)}
        </Notice>
      )}
      {!isBusy && taken + refused > 0 && (
        <Table
          label={say('Archivos', 'Files')}
          rows={uploads
            .filter((each) => each.taken ?? each.refusal)
            .toSorted((a, b) => Number(!!b.refusal) - Number(!!a.refusal))}
          pageSize={8}
          columns={[
            { head: say('Archivo', 'File'), text: ({ file }) => <span class="identifier">{file.name}</span> },
            { head: say('Resultado', 'Outcome'), text: outcomeOf },
          ]}
        />
      )}
    </Dialog>
  );
}

function countOf(uploads: readonly Upload[], outcome: 'taken' | 'refusal'): number {
  return uploads.filter((each) => each[outcome]).length;
}

function outcomeOf({ taken, refusal }: Upload): VNode {
  if (!taken) {
    const why =
      refusal!.problem?.code === 'stamped-folio-unknown'
        ? say(
            'Su serie y folio no son de Porteo. Súbalo desde la fila de su CFDI.',
            "Its series and folio are not Porteo's. Upload it from its CFDI's row.",
          )
        : refusal!.message;
    return (
      <Two under={why}>
        <Badge tone="bad">{say('Rechazado', 'Refused')}</Badge>
      </Two>
    );
  }
  const { cfdi, isRepeat, isSealVerified } = taken;
  const unverified = !isSealVerified && say('su sello no se pudo comprobar', 'its seal could not be checked');
  return (
    <Two under={[`${kindName(cfdi.kind)} ${cfdi.number}`, cfdi.uuid, unverified].filter(Boolean).join(' · ')}>
      <Badge tone={isSealVerified ? 'good' : 'warn'}>
        {isRepeat ? say('Ya registrado', 'Already on file') : say('Registrado', 'Recorded')}
      </Badge>
    </Two>
  );
}
