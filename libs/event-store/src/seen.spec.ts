import { Seen } from './seen';

const event = (position: number, id: string) => ({ position: `${position}`, id });

test('two answers that overlap are both kept, until one copy has shown both', () => {
  const seen = new Seen();
  seen.advance([], event(1, 'a'));
  const checked = seen.events;
  seen.advance(checked, event(2, 'of one copy'));
  seen.advance(checked, event(3, 'of another'));
  expect(seen.events).toEqual([event(2, 'of one copy'), event(3, 'of another')]);
  seen.advance(seen.events, event(4, 'd'));
  expect(seen.events).toEqual([event(4, 'd')]);
});

test('the repeat of an old append takes nothing back', () => {
  const seen = new Seen();
  seen.advance([], event(5, 'e'));
  seen.advance(seen.events, event(2, 'b'));
  expect(seen.events).toEqual([event(5, 'e')]);
});
