import { createHmac } from 'node:crypto';
import { SECRET_PREFIX, type Webhook } from '@porteo/ledger';

/** The headers of Standard Webhooks. For a while after a rotation, both secrets sign. */
export function signedHeaders(
  { secret, previous }: Webhook,
  id: string,
  body: string,
  nowMs: number,
): Record<string, string> {
  const timestamp = String(Math.floor(nowMs / 1000));
  const secrets = previous && nowMs < Date.parse(previous.until) ? [secret, previous.secret] : [secret];
  const signatures = secrets.map((each) => {
    const key = Buffer.from(each.slice(SECRET_PREFIX.length), 'base64');
    return `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
  });
  return { 'webhook-id': id, 'webhook-timestamp': timestamp, 'webhook-signature': signatures.join(' ') };
}
