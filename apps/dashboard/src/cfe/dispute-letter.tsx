import type { VNode } from 'preact';
import { say } from '../language/say';
import { Letter } from '../parts/letter';
import { hrefOf } from '../shell/route';
import type { Scope } from '../shell/scope';

export function DisputeLetter({
  scope: { contract },
  text,
  month,
}: {
  scope: Scope;
  text: string;
  month: string;
}): VNode {
  return (
    <Letter
      title={say('Escrito de inconformidad', 'The notice of differences')}
      text={text}
      fileName={`${contract.id}-${month}-inconformidad.txt`}
    >
      {say('Una vez enviado, ', 'Once it is sent, ')}
      <a href={hrefOf({ contract: contract.id, tab: 'statement', month })}>
        {say('registre la inconformidad en la factura del mes', "record the dispute on the month's invoice")}
      </a>
      {say(' para seguir sus plazos.', ' to follow its deadlines.')}
    </Letter>
  );
}
