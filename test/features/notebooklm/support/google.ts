import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { Account } from './account';
import { pythonEnv, realProgram } from './program';

const cookies = ['SID', '__Secure-1PSIDTS', 'OSID'].map((name) => ({
  name,
  value: 'made-up',
  domain: '.google.com',
  path: '/',
}));

function framed(frame) {
  const body = JSON.stringify([frame]);
  return `)]}'\n${body.length}\n${body}\n`;
}

/** Plays Google for the real program, as its proxy on loopback. It forwards nothing. */
export class Google extends Account {
  /** Each call, as `{ name, params }`. */
  readonly received = [];
  /** How the first request of each run is met. */
  gate: 'open' | 'expired' | 'down' = 'open';
  env;
  private readonly faults = new Map();
  private readonly sockets = new Set();
  private proxy;

  /** The program keeps its logins under `home`. */
  async start(home) {
    const { tls, certificate, command } = await realProgram();
    const site = createSecureServer(tls, (request, response) =>
      this.respond(request, response).catch((cause) => response.writeHead(400).end(cause.stack)),
    );
    this.proxy = createServer().on('connect', (_, socket) => {
      this.sockets.add(socket.on('error', () => {}));
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      site.emit('connection', socket);
    });
    await once(this.proxy.listen(0, '127.0.0.1'), 'listening');
    const proxies = { HTTPS_PROXY: `http://127.0.0.1:${this.proxy.address().port}`, NO_PROXY: '127.0.0.1,localhost' };
    this.env = {
      ...pythonEnv,
      ...(process.env.SystemRoot && { SystemRoot: process.env.SystemRoot, USERPROFILE: home }),
      HOLDOVER_NOTEBOOKLM_COMMAND: command,
      NOTEBOOKLM_HOME: home,
      NOTEBOOKLM_DISABLE_KEEPALIVE_POKE: '1',
      ...proxies,
      https_proxy: proxies.HTTPS_PROXY,
      no_proxy: proxies.NO_PROXY,
      SSL_CERT_FILE: certificate,
    };
    this.logIn('default');
    return this;
  }

  stop() {
    for (const socket of this.sockets) socket.destroy();
    this.proxy.close();
  }

  logIn(profile) {
    const folder = join(this.env.NOTEBOOKLM_HOME, 'profiles', profile);
    mkdirSync(folder, { recursive: true });
    const own = [...cookies, { ...cookies[0], name: 'HSID', value: profile }];
    writeFileSync(join(folder, 'storage_state.json'), JSON.stringify({ cookies: own, origins: [] }), { mode: 0o600 });
  }

  /**
   * Spoils the next such call: with an HTTP `status`, after doing the work if `lands`; with a `refusal` in place of
   * the result; or with another `reply`.
   */
  spoil(name, fault) {
    this.faults.set(name, fault);
  }

  sent(name) {
    return this.received.filter((call) => call.name === name).map(({ params }) => params);
  }

  private async respond(request, response) {
    const url = new URL(request.url, `https://${request.headers.host}`);
    const body = await text(request);
    if (url.hostname === 'accounts.google.com') return response.end('<html>Sign in</html>');
    if (url.hostname === 'files.google.com')
      return response
        .writeHead(200, { 'content-type': 'application/octet-stream' })
        .end(`bytes of ${url.pathname.slice(1)}`);
    if (url.pathname.startsWith('/upload')) return this.upload(url, body, response);
    if (request.method === 'POST')
      return this.call(url, JSON.parse(new URLSearchParams(body).get('f.req')), request, response);
    if (this.gate === 'down') return request.socket.destroy();
    if (this.gate === 'expired')
      return response.writeHead(302, { location: 'https://accounts.google.com/ServiceLogin' }).end();
    response.end('"SNlM0e":"token","FdrFJe":"session"');
  }

  private upload(url, body, response) {
    const id = url.searchParams.get('upload_id');
    if (id) this.source(id).content = body;
    else
      response.setHeader('x-goog-upload-url', `${url.origin}${url.pathname}?upload_id=${JSON.parse(body).SOURCE_ID}`);
    response.end();
  }

  private call(url, envelope, { headers }, response) {
    const id = url.searchParams.get('rpcids');
    const params = JSON.parse(id ? envelope[0][0][1] : envelope[1]);
    const [name, [, reply]] = Object.entries(this.calls).find(([, [known]]) => known === id);
    this.received.push({ name, params, profile: /HSID=([\w-]+)/.exec(headers.cookie)?.[1] });
    const about = /^\/notebook\/(.+)/.exec(url.searchParams.get('source-path'))?.[1];
    const notebook = this.notebooks.find((known) => known.id === about);
    const fault = this.faults.get(name) ?? (about && !notebook ? { refusal: [5] } : {});
    this.faults.delete(name);
    if (fault.lands) reply(params, notebook);
    if (fault.status) return response.writeHead(fault.status).end();
    if (fault.refusal) return response.end(framed(['wrb.fr', id, null, null, null, fault.refusal]));
    response.end(framed(['wrb.fr', id, JSON.stringify(fault.reply ?? reply(params, notebook))]));
  }
}
