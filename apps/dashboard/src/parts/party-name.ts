import { useContext } from 'preact/hooks';
import { partyTitle } from '@porteo/messages';
import { language } from '../language/say';
import { CurrentDirectory } from '../shell/directory';

/** Names a payer or a payee as the documents do. */
export function usePartyName(): (party: string) => string {
  const directory = useContext(CurrentDirectory);
  return (party) => partyTitle(party, directory, language.value);
}
