import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { extname, join } from 'node:path';
import { Controller, Get, Module, Param, Res } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import type { FastifyReply } from 'fastify';
import { message } from '@porteo/messages';
import { Problem } from '../http/problems';
import { PACKAGE_ROOT } from '../package-root';
import { Settings } from '../runtime/settings';

/** What Vite builds from apps/dashboard. */
const BUILT = join(PACKAGE_ROOT, 'dist/apps/dashboard');

/** The page holds a key, so it runs only its own files and talks only to this service. */
const POLICY =
  "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
  "base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

@ApiExcludeController()
@Controller()
class DashboardController {
  /** Read once, so that no request names a path on disk, and a page and its assets are of one build. */
  private readonly files = builtFiles();

  constructor(private readonly settings: Settings) {}

  @Get()
  page(@Res({ passthrough: true }) reply: FastifyReply): Buffer {
    if (!this.settings.roles.includes('api')) throw new Problem(404, message('dashboard-not-served'));
    return this.send('index.html', 'no-cache', reply);
  }

  /** An asset's name holds a hash of its content. */
  @Get('assets/:name')
  asset(@Param('name') name: string, @Res({ passthrough: true }) reply: FastifyReply): Buffer {
    return this.send(`assets/${name}`, 'public, max-age=31536000, immutable', reply);
  }

  private send(name: string, caching: string, reply: FastifyReply): Buffer {
    if (this.files.size === 0) throw new Problem(404, message('dashboard-not-built'));
    const bytes = this.files.get(name);
    if (!bytes) throw new Problem(404, message('dashboard-file-unknown'));
    reply
      .type(MEDIA_TYPES[extname(name)]!)
      .headers({ 'cache-control': caching, 'content-security-policy': POLICY });
    return bytes;
  }
}

function builtFiles(): Map<string, Buffer> {
  if (!existsSync(join(BUILT, 'index.html'))) return new Map();
  const names = ['index.html', ...readdirSync(join(BUILT, 'assets')).map((name) => `assets/${name}`)];
  return new Map(names.map((name) => [name, readFileSync(join(BUILT, name))]));
}

@Module({ controllers: [DashboardController] })
export class DashboardModule {}
