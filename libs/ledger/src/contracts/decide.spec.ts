import { type Document, mergePatch } from '@porteo/kernel';
import { parseContractFile, parseNotice, parseNoticeFile } from '@porteo/regulation';
import { refusalOf, TERMS } from '../../../regulation/src/testing/builder';
import { CLOCK } from '../testing/steady-ledger';
import { ContractChanges } from './changes';
import { type ContractCommand, decide, stateAfter } from './decide';
import { contractOf, contracts } from './state';

const register = (patch: Document = {}): ContractCommand => ({
  type: 'RegisterContract',
  file: parseContractFile(mergePatch(TERMS, patch)),
});
const notify = (notice: Document): ContractCommand => ({
  type: 'AddFilings',
  filings: [parseNotice(notice, CLOCK)],
});
const folder = (notices: Document[], patch: Document = {}): ContractCommand => {
  const file = parseContractFile(mergePatch(TERMS, patch));
  return {
    type: 'ImportFolder',
    file,
    notices: parseNoticeFile(notices, file.contract),
  };
};

function given(...commands: ContractCommand[]) {
  const state = commands.reduce(
    (before, command) => stateAfter(before, decide(command, before)),
    contracts.initial(),
  );
  return {
    notices: contractOf(state).notices.map(({ document }) => document),
    lastChange: () => ContractChanges.of({ state, contract: contractOf(state) }).at(state.edits.length),
    when: (command: ContractCommand) => decide(command, state),
    types: (command: ContractCommand) => decide(command, state).map(({ type }) => type),
    refuses: (command: ContractCommand) => refusalOf(() => decide(command, state)),
  };
}

const sale = (kwh: number | string, more = {}) => ({ kind: 'sale', month: '2025-07', kwh, ...more });
const requested = (from: string, to: string) => ({ kind: 'requested', from, to });

describe('terms', () => {
  test('the same terms again, however their numbers are spelt, store nothing', () => {
    expect(given(register()).when(register({ source: { capacityKw: '10000.0' } }))).toEqual([]);
  });

  test('other terms are a correction', () => {
    expect(given(register()).types(register({ source: { capacityKw: 9000 } }))).toEqual(['TermsCorrected']);
  });

  test('the time zone never changes, nor the first month once one is closed', () => {
    const { refuses, types } = given(register());
    expect(refuses(register({ timeZone: 'America/Tijuana' }))).toContain(
      'timeZone: is on file as "America/Mexico_City"',
    );
    expect(types(register({ firstMonth: '2025-05' }))).toEqual(['TermsCorrected']);
  });

  test('a correction that a notice on file contradicts is refused', () => {
    const maintenance = { kind: 'maintenance', from: '2025-06-02', to: '2025-06-03', loads: ['a'] };
    const renamed = register({ loads: { a: null, b: TERMS.loads.a } });
    expect(given(register(), notify(maintenance)).refuses(renamed)).toContain(
      '"a" is not a load of this contract',
    );
  });
});

describe('notices', () => {
  test('the id is a hash of the content that no release may change', () => {
    expect(given(register()).when(notify(sale(100)))).toMatchObject([
      { data: { id: 'dcf7b03a60147f658832fef9' } },
    ]);
  });

  test('a repeat stores nothing, and other content under the same id is refused', () => {
    expect(given(register(), notify(sale(100))).when(notify(sale('100.00')))).toEqual([]);
    expect(
      given(register(), notify(sale(100, { id: 'v1' }))).refuses(notify(sale(200, { id: 'v1' }))),
    ).toContain('Withdraw it first');
  });

  test('an emergency that overlaps one on file is refused', () => {
    const { refuses } = given(register(), notify(requested('2025-06-02T10:00', '2025-06-02T12:00')));
    expect(refuses(notify(requested('2025-06-02T11:55', '2025-06-02T13:00')))).toContain('overlaps');
  });

  test('only what is on file can be withdrawn', () => {
    const { types, refuses } = given(register(), notify(sale(100, { id: 'july-sale' })));
    expect(types({ type: 'WithdrawFiling', kind: 'notices', id: 'july-sale' })).toEqual(['NoticeWithdrawn']);
    expect(refuses({ type: 'WithdrawFiling', kind: 'notices', id: 'july-sal' })).toContain(
      'Did you mean "july-sale"?',
    );
  });

  test.each([
    ['a sale touches its month', [], sale(1), { from: '2025-07', through: '2025-07' }],
    [
      'an emergency that ends at midnight leaves the next month alone',
      [],
      requested('2025-06-30T20:00', '2025-07-01'),
      { from: '2025-06', through: '2025-06' },
    ],
    [
      'an emergency touches the months of one that prolongs it',
      [{ kind: 'unreceivable', from: '2025-07-01', to: '2025-08-02', settle: 'pay' }],
      { kind: 'unreceivable', from: '2025-06-30', to: '2025-07-01', settle: 'pay' },
      { from: '2025-06', through: '2025-08' },
    ],
    [
      'maintenance touches the rest of its year',
      [],
      { kind: 'maintenance', from: '2025-06-02', to: '2025-06-03' },
      { from: '2025-06', through: '2025-12' },
    ],
  ])('%s', (_, earlier, notice, touches) => {
    expect(given(register(), ...earlier.map(notify), notify(notice)).lastChange().touches).toEqual(touches);
  });
});

describe('a folder, held against its last import', () => {
  test('stores nothing when it has not changed', () => {
    expect(given(folder([sale(1), sale(2)])).when(folder([sale(1), sale(2)]))).toEqual([]);
  });

  test('withdraws a notice that is gone, and leaves one that came another way', () => {
    expect(given(folder([sale(1)]), notify(sale(2)), folder([])).notices).toEqual([sale(2)]);
  });

  test('does not undo what was changed another way', () => {
    const withdraw: ContractCommand = { type: 'WithdrawFiling', kind: 'notices', id: 'x' };
    const { when } = given(folder([sale(1, { id: 'x' })]), withdraw, register({ name: 'Corrected' }));
    expect(when(folder([sale(1, { id: 'x' })]))).toEqual([]);
  });

  test("keeps the folder's order among a month's sales when one is edited or moved", () => {
    expect(given(folder([sale(1), sale(2)]), folder([sale(3), sale(2)])).notices).toEqual([sale(3), sale(2)]);
    expect(given(folder([sale(1), sale(2)]), folder([sale(2), sale(1)])).notices).toEqual([sale(2), sale(1)]);
  });

  test('moves an emergency without tripping over where it was', () => {
    const moved = requested('2025-06-02T11:00', '2025-06-02T13:00');
    expect(
      given(folder([requested('2025-06-02T10:00', '2025-06-02T12:00')]), folder([moved])).notices,
    ).toEqual([moved]);
  });
});
