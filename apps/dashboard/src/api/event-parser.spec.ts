import { EventParser } from './event-parser';

const STREAM =
  'retry: 2000\n\nevent: reset\ndata: {"a":1}\n\n: heartbeat\n\nevent: changed\r\ndata:{"b":2}\r\n\r\ndata: cut';

test('finds the same events wherever the stream is cut', () => {
  for (let cut = 0; cut <= STREAM.length; cut++) {
    const parser = new EventParser();
    expect([...parser.push(STREAM.slice(0, cut)), ...parser.push(STREAM.slice(cut))]).toEqual([
      '{"a":1}',
      '{"b":2}',
    ]);
  }
});
