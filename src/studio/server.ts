import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { basename, extname } from 'node:path';
import { Failure } from '../diagnostics/failure.js';
import { causeOf, readBytes } from '../node/files.js';
import type { Host } from '../node/host.js';
import { type Session, siteFiles } from './site.js';

const LOOPBACK = '127.0.0.1';

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.json': 'application/json',
  '.md': 'text/plain; charset=utf-8',
};

/** The page states its own policy too, for other hosts. This one also binds the workers. */
const HEADERS = {
  'content-security-policy':
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; font-src data:; img-src 'self' data:; connect-src 'self' data:; frame-ancestors 'none'",
  'cross-origin-resource-policy': 'same-origin',
  'x-content-type-options': 'nosniff',
  'cache-control': 'no-cache',
};

interface Answer {
  readonly status: number;
  readonly type?: string;
  readonly body: string | Uint8Array;
}

/** Serves the page, the releases and `files` on loopback. Gives the address. */
export async function serveStudio(
  host: Host,
  files: readonly string[],
  ports: readonly number[],
): Promise<string> {
  const site = siteFiles();
  const session: Session = {
    hasReleases: true,
    files: files.map((file) => basename(host.pathOf(file))),
  };
  const given = new Map(files.map((file, i) => [`files/${i}`, file]));

  // Paths are only ever looked up in tables, and never joined to a folder.
  const answer = async (request: IncomingMessage): Promise<Answer> => {
    if (!isOwn(request)) return { status: 403, body: 'The studio answers only its own page.' };
    if (request.method !== 'GET' && request.method !== 'HEAD')
      return { status: 405, body: 'The studio only reads.' };
    const path = (request.url ?? '').replace(/^\/|\?.*/g, '') || 'index.html';
    const release = path.replace(/^releases\//, '');
    const [own, file] = [site.get(path), given.get(path)];
    if (own) return { status: 200, type: TYPES[extname(path)], body: readBytes(own, path) };
    if (path === 'session.json')
      return { status: 200, type: TYPES['.json'], body: JSON.stringify(session) };
    if (file) return { status: 200, body: host.readInput(file).content };
    if (release === path || !Object.hasOwn(host.releases.checksums, release))
      return { status: 404, body: 'There is no such file.' };
    return { status: 200, body: await host.fetching(() => host.releases.read(release)) };
  };

  const server = createServer(async (request, response) => {
    const { status, type, body } = await answer(request).catch(
      (error: Error): Answer => ({ status: 503, body: error.message }),
    );
    response
      .writeHead(status, { ...HEADERS, 'content-type': type ?? 'application/octet-stream' })
      .end(body);
  });
  await listen(server, ports);
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}

/** Another site can reach loopback through a visitor's browser, or through a name that it controls. */
function isOwn({ headers, socket }: IncomingMessage): boolean {
  const { host = '', origin = `http://${host}` } = headers;
  const isForeignFetch =
    /^(cross|same)-site$/.test(headers['sec-fetch-site'] ?? '') &&
    headers['sec-fetch-dest'] !== 'document';
  return (
    [LOOPBACK, 'localhost'].some((name) => host === `${name}:${socket.localPort}`) &&
    origin === `http://${host}` &&
    !isForeignFetch
  );
}

async function listen(server: Server, [port, ...others]: readonly number[]): Promise<void> {
  try {
    await new Promise<void>((resolve, reject) =>
      server.once('error', reject).listen(port, LOOPBACK, resolve),
    );
  } catch (error) {
    const isTaken = (error as NodeJS.ErrnoException).code === 'EADDRINUSE';
    if (isTaken && others.length > 0) return listen(server, others);
    throw new Failure(
      `cannot listen on port ${port}: ${isTaken ? 'it is in use' : causeOf(error)}; choose another with --port`,
    );
  }
}
