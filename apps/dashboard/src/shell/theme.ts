import { kept, Store } from './store';

export const themeChoice = kept<'light' | 'dark' | ''>('localStorage', 'porteo.theme', '');

const system = matchMedia('(prefers-color-scheme: dark)');

function applied(): 'light' | 'dark' {
  return (document.documentElement.dataset.theme = themeChoice.value || (system.matches ? 'dark' : 'light'));
}

/** The system's, until the user chooses. */
export const theme = new Store(applied());
themeChoice.listen(() => theme.set(applied()));
system.addEventListener('change', () => theme.set(applied()));
