import type { VNode } from 'preact';
import { say } from '../language/say';
import { ChoicesField } from '../parts/choices-field';
import type { ServiceScope } from '../shell/scope';
import { someOf } from '../terms/part';

/** The contracts that a key or a webhook is limited to. None stands for all that the signed-in key sees. */
export function ContractsField({
  scope: { me, contracts },
  hint,
  value,
  onChange,
}: {
  scope: ServiceScope;
  hint?: string;
  value: string[];
  onChange: (ids: string[]) => void;
}): VNode {
  const ids = new Set([...contracts.map(({ id }) => id), ...(me.contracts ?? [])]);
  return (
    <ChoicesField
      isWide
      label={say('Solo estos contratos', 'Only these contracts')}
      name="contracts"
      hint={
        hint ??
        (me.contracts
          ? say(
              'Si no elige ninguno, son todos los que ve su llave.',
              'If you choose none, it is all that your key sees.',
            )
          : say(
              'Si no elige ninguno, son todos, también los futuros.',
              'If you choose none, it is all of them, later ones too.',
            ))
      }
      choices={[...ids].map((id) => [id, contractsText([id], contracts)])}
      {...{ value, onChange }}
    />
  );
}

export function contractsText(ids: readonly string[] | null, contracts: ServiceScope['contracts']): string {
  if (!ids) return say('Todos los contratos', 'All contracts');
  return someOf(
    ids.map((id) => contracts.find((each) => each.id === id)?.name ?? id),
    3,
  );
}
