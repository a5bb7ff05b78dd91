import { collectDefaultMetrics } from 'prom-client';
import { describeLocation } from '@porteo/event-store';
import {
  createService,
  type Service,
  type ServiceOptions,
  type Settings,
  type SettingsFlags,
  settingsFrom,
} from '@porteo/server';
import { say } from '../terminal/language';

export async function serve(flags: SettingsFlags): Promise<void> {
  await runService(settingsFrom(process.env, flags), {}, async (service) => {
    const { firstToken, settings, log } = service;
    // Before anything else can fail: it is stored already, and cannot be had again.
    if (firstToken) process.stdout.write(`${say('first-admin-key', { token: firstToken })}\n`);
    const url = await service.listen();
    log.info({ url, roles: settings.roles, store: describeLocation(settings.eventStore) }, 'Listening');
    process.stdout.write(`${say('service-listening', { url })}\n`);
  });
}

/** Starts the service, and keeps it until SIGINT or SIGTERM. */
export async function runService(
  settings: Settings,
  options: ServiceOptions,
  begin: (service: Service) => Promise<void>,
): Promise<void> {
  const service = await createService(settings, { ...options, useThreads: true });
  collectDefaultMetrics({ register: service.registry });
  // npm passes on a Ctrl-C that the terminal has sent already, so a second signal is no reason to hurry.
  const signalled = new Promise((resolve) => process.on('SIGINT', resolve).on('SIGTERM', resolve));
  try {
    await begin(service);
    service.log.info({ signal: await signalled }, 'Stopping');
  } finally {
    await stopInTime(service);
  }
}

async function stopInTime(service: Service): Promise<void> {
  const { shutdownSeconds } = service.settings;
  // Whatever was acknowledged is durable, so to give up loses nothing.
  setTimeout(() => {
    service.log.error({ shutdownSeconds }, 'Not everything stopped in time');
    process.exit(1);
  }, shutdownSeconds * 1000).unref();
  await service.stop();
}
