import { Csd, MAX_CSD_FILE_BYTES } from '@porteo/documents';
import { contentOf, readText } from '@porteo/importers';
import { Refusal } from '@porteo/kernel';
import { message } from '@porteo/messages';

export interface CsdFlags {
  cer?: string;
  key?: string;
  passwordFile?: string;
}

const PASSWORD_VARIABLE = 'PORTEO_CSD_PASSWORD';

/** The password is never an argument, which other users of the machine could see. */
export async function csdOf({ cer, key, passwordFile }: CsdFlags): Promise<Csd | undefined> {
  if ((cer ?? key ?? passwordFile) === undefined) return undefined;
  const password =
    passwordFile === undefined
      ? process.env[PASSWORD_VARIABLE]
      : (await readText(passwordFile)).replace(/\n+$/, '');
  if (cer === undefined || key === undefined || password === undefined)
    throw new Refusal(message('csd-flags-incomplete'));
  return new Csd({
    certificate: await contentOf(cer, MAX_CSD_FILE_BYTES),
    key: await contentOf(key, MAX_CSD_FILE_BYTES),
    password,
    names: { certificate: cer, key, password: passwordFile ?? PASSWORD_VARIABLE },
  });
}
