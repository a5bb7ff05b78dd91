import { settingsFrom } from '../runtime/settings';
import type { Post } from './network';
import { Receivers } from './receivers';

/** Neither its resolver nor its connector opens a connection. */
function stubbed(allow = '', names: Record<string, string[] | Promise<string[]>> = {}, answerMs?: number) {
  const posts: Post[] = [];
  const resolve = jest.fn(async (host: string) => names[host] ?? Promise.reject(new Error('ENOTFOUND')));
  const post = (sent: Post) => Promise.resolve(posts.push(sent) && 204);
  const receivers = new Receivers(
    settingsFrom({ PORTEO_WEBHOOK_ALLOW: allow }).webhookAllow,
    { resolve, post },
    answerMs,
  );
  const send = (url: string) => receivers.send(url, {}, '{}', new AbortController().signal);
  return { receivers, posts, resolve, send };
}

const PUBLIC = '93.184.215.14';

test.each(
  `127.0.0.1 127.1 2130706433 0x7f.1 0177.0.0.1 127.0.0.1. ①②⑦.0.0.1 %31%32%37.0.0.1 0 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1
   169.254.10.10 100.64.0.1 198.18.0.1 224.0.0.1 255.255.255.255 [::] [::1] [0:0:0:0:0:0:0:1] [::ffff:127.0.0.1] [::ffff:a01:203]
   [::127.0.0.1] [::ffff:0:10.0.0.1] [64:ff9b::10.0.0.1] [2002:a00:1::] [2001::1] [fc00::1] [fd12::1] [fe80::1] [fec0::1] [ff02::1]
   localhost LOCALHOST. erp.localhost inside.test mixed.test mapped.test zoned.test`.split(/\s+/),
)('%s is refused when saved and at a connection', async (host) => {
  const { receivers, send, posts } = stubbed('', {
    'inside.test': ['10.0.0.1'],
    'mixed.test': [PUBLIC, '192.168.0.1'],
    'mapped.test': ['::ffff:172.16.0.1'],
    'zoned.test': ['fe80::1%eth0'],
  });
  await expect(receivers.check(`http://${host}/`)).rejects.toThrow('PORTEO_WEBHOOK_ALLOW');
  expect(await send(`http://${host}/`)).toMatchObject({
    isDelivered: false,
    said: { code: 'webhook-address-private' },
  });
  expect(posts).toEqual([]);
});

test.each([
  ['', PUBLIC, true],
  ['', '[2606:2800::1]', true],
  ['10.0.0.0/8, fd00::/8', '10.9.8.7', true],
  ['10.0.0.0/8, fd00::/8', '[::ffff:10.9.8.7]', true],
  ['10.0.0.0/8, fd00::/8', '[fd12::1]', true],
  ['10.0.0.0/8, fd00::/8', '192.168.0.1', false],
  ['127.0.0.1', 'localhost', true],
  ['127.0.0.1', '127.0.0.2', false],
  ['[::1]', '[::1]', true],
  ['ERP.test', 'erp.test.', true],
  ['erp.test', '10.0.0.1', false],
])('with %p allowed, %s is reached: %p', async (allow, host, isDelivered) => {
  const { send } = stubbed(allow, { 'erp.test': ['10.0.0.1'] });
  expect(await send(`https://${host}/`)).toMatchObject({ isDelivered });
});

test('a name is checked at each connection, which goes to the addresses that were checked', async () => {
  const names = { 'erp.test': [PUBLIC] };
  const { receivers, send, posts } = stubbed('', names);
  const { url } = await receivers.check('https://erp.test/hook');
  await send(url);
  names['erp.test'] = ['127.0.0.1'];
  expect((await send(url)).said.code).toBe('webhook-address-private');
  expect(posts.map(({ addresses }) => addresses)).toEqual([[PUBLIC]]);
});

test('a name that does not resolve is noted, and one that hangs is looked up once', async () => {
  const { receivers, send, resolve } = stubbed('', { 'slow.test': new Promise(() => undefined) }, 10);
  const outcomes = await Promise.all([send('http://slow.test/'), send('http://slow.test/')]);
  expect(outcomes.map(({ said }) => said.code)).toEqual(Array(2).fill('webhook-host-unresolved'));
  expect(resolve).toHaveBeenCalledTimes(1);
  expect((await receivers.check('https://typo.test/')).notes).toMatchObject([
    { code: 'webhook-host-unresolved' },
  ]);
});

test.each(['erp.test/hook', 'ftp://erp.test/', 'file:///hook', 'https://user:word@erp.test/'])(
  '%s is no URL for a webhook',
  async (url) => {
    await expect(stubbed().receivers.check(url)).rejects.toThrow(/^url: /);
  },
);

test.each(['http://erp.test', '10.0.0.1:80', '10.0.0.0/33', '10.0.0', '*'])(
  '%s cannot be allowed',
  (entry) => {
    expect(() => stubbed(entry)).toThrow(/PORTEO_WEBHOOK_ALLOW.*is not a host name/);
  },
);
