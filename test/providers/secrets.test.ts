import assert from 'node:assert/strict';
import fc from 'fast-check';
import { redact } from '../../src/providers/secrets';
import { seeded } from '../support/property';

// Every value is put together at run time, so that no scanner takes this file for a leak.
const fake = (length) => 'Fake0'.repeat(length).slice(0, length);
const base64 = (text) => Buffer.from(text).toString('base64url');
const pem = (edge, type = 'RSA PRIVATE KEY') => `-----${edge} ${type}-----`;
const url = (scheme, user, password, host) => [scheme, '://', user, ':', password, '@', host].join('');
const one = async (text) => (await redact([text]))[0];
const github = `ghp_${fake(36)}`;

const tokens = [
  ['GitHub token', github],
  ['GitHub token', `github_pat_${fake(82)}`],
  ['GitLab token', `glpat-${fake(20)}`],
  ['AWS key ID', `AKIA${fake(16).toUpperCase()}`],
  ['npm token', `npm_${fake(36)}`],
  ['Slack token', ['xoxb', '0000', '0000', fake(24)].join('-')],
  ['Slack token', ['xapp', '1', 'A000', '0000', fake(64)].join('-')],
  ['Slack webhook', ['https://hooks.slack.com/services', 'T000', 'B000', fake(24)].join('/')],
  ['OpenAI key', `sk-${fake(20)}${base64('OpenAI')}${fake(20)}`],
  ['OpenAI key', `sk-proj-${fake(100)}-`],
  ['Anthropic key', `sk-ant-api03-${fake(93)}AA`],
  ['Anthropic key', `sk-ant-oat01-${fake(60)}`],
  ['Linear token', `lin_api_${fake(40)}`],
  ['Shopify key', `shpat_${fake(32)}`],
  ['SendGrid key', `SG.${fake(10)}-${fake(11)}.${fake(43)}`],
  ['1Password token', `ops_${btoa(JSON.stringify({ fake: fake(101) }))}`],
  ['Stripe key', `sk_live_${fake(24)}`],
  ['Google key', `AIza${fake(35)}`],
  ['JWT', [base64('{"alg":"none"}'), base64('{"sub":"fake"}'), fake(43)].join('.')],
];

/** The kind, a text with `§` where the secret goes, and the secret. */
const inContext = [
  ['AWS secret key', 'aws_secret_access_key = §', fake(40)],
  ['API key', 'AWS_SECRET_ACCESS_KEY=§', `${fake(39)}/`],
  ['password', url('postgres', 'app', '§', 'localhost:5432/app'), fake(8)],
  ['password', url('redis', '', '§', 'cache'), 'fakeword'],
  ['password', url('amqps', 'a@example.invalid', '§', '[::1]/'), `${fake(5)}@#!`],
  ['password', url('mongodb+srv', 'app', '§', 'db.invalid'), `${fake(5)}/${fake(5)}`],
  ['access token', 'curl -H "Authorization: Bearer §" localhost', fake(20)],
  ['access token', '{"Authorization": "Basic §"}', btoa('fake:fake0')],
  ['access token', 'Send bearer §.', fake(20)],
  ['password', 'DB_PASSWORD=§', `${fake(5)}&;!z`],
  ['password', 'DB_PASSWORD=§', 'fakefakefake'],
  ['password', 'Log in with password: §, then go on.', fake(7)],
  ['password', '**Password:** `§`', fake(7)],
  ['password', 'Server=db;Pwd=§;Encrypt=true', fake(9)],
  ['password', '{"password": "§", "user": "app"}', `${fake(5)}\\" z`],
  ['password', '{\\"password\\":\\"§\\"}', fake(9)],
  ['password', 'passphrase = "§"', 'fake words make a fake phrase'],
  ['API key', 'api_key: "§"', fake(16)],
  ['secret', '/callback?access_token=§&state=1', fake(24)],
  ['secret', 'BOT_TOKEN=§', [fake(24), fake(6), fake(27)].join('.')],
  ['secret', "clientSecret: '§',", fake(24)],
  ...[
    'mysql -u root -p§ app',
    'docker exec db /usr/bin/mysqldump -p"§" app',
    'curl -s -u admin:§ localhost',
    "curl 'localhost/?a=1&b=2' \\\n  --user 'admin:§'",
    'sshpass -p § ssh -p 2222 host',
    'redis-cli -h cache -a § ping',
    'docker login -u me -p § registry.invalid',
    'sqlcmd -S db -P §',
    'openssl rsa -passin pass:§',
    'keytool -list -storepass §',
    'deploy --password § --force',
    'Run `deploy --db-password=§`.',
  ].flatMap((text) => [fake(9), 'f@k3!'].map((secret) => ['password', text, secret])),
  ['secret', 'deploy --token=§', fake(6)],
  ['API key', 'deploy --api-key §', fake(20)],
];

const dollar = (name) => `$\{${name}}`;
const harmless = [
  'mkdir -p src/app2 && ssh -p 2222 host && docker run -p 80:80 -u 1000:1000 --name mongo -p 27017 mongo',
  'mysql -u root -p app2; find /var/lib/mysql -print; sshpass -e ssh -p 2222 host; curl -u admin localhost:8080',
  'docker login --password-stdin -u me; deploy --password "$PW" --token $TOKEN2 --password-file pw2; psql --no-password app2',
  'Give the --password option, or use --token instead. With redis-cli -a you log in. `--password` takes one.',
  '  --password string   Password to use\n  --token TOKEN\n  -p, --password <pw>\n  --api-key  Sets the key',
  'docker build --secret id=npmrc2,src=.npmrc . && list --page-token Page0Page0 && x264 --pass 2',
  `TOKEN=${dollar('TOKEN')} password=$DB_PASSWORD2 secret: {{ vault.secret1 }} pwd=%PASSWORD%`,
  'password=<password> api_key: "xxxxxxxxxxxxxxxx" password: ******** API_KEY=your-api-key-123',
  'const apiKey = process.env.API_KEY_V2; password = os.environ["DB1"]; token = readToken(path2)',
  "token: randomBytes(32).toString('hex')",
  'password: string; token: CancellationToken; password: z.string().min(8), secret: Uint8Array',
  'connect(password=password, token=access_token); if (password === other1) PWD=/home/app/v2',
  'The password is hashed. Password: argon2id. Token: expires after 15 minutes. Password: 12-character minimum.',
  'Use Bearer authentication. Authorization: required. Bearer tokens/cookies. Authorization: Bearer <token>',
  '{"password": "Enter your password", "forgotPassword": "Forgotten?", "max_token": 4096}',
  `Commit ${'0a1b2'.repeat(8)}, token: 123e4567-e89b-12d3-a456-426614174000, next_page_token=${'Page0'.repeat(4)}`,
  'secret: my-app-tls-2024, token: v1.2.3-beta.4, password: config.s3Password, api_key: STRIPE_KEY_V2',
  url('postgres', 'user', 'password', 'localhost'),
  url('https', 'user', dollar('TOKEN'), 'host.invalid'),
  'http://localhost:5173/@vite/client ssh://git@host.invalid:22/a docker://node:20-alpine@sha256:0a1b',
  `ghp_${'x'.repeat(36)} ${['xoxb', 'your', 'token'].join('-')} account_id = 000011112222`,
  `A key starts with ${pem('BEGIN')} and ends with ${pem('END')}.`,
  [pem('BEGIN'), '...', pem('END')].join('\n'),
  [pem('BEGIN', 'PUBLIC KEY'), 'Open0'.repeat(12), pem('END', 'PUBLIC KEY')].join('\n'),
];

describe('redaction', () => {
  it('replaces the whole of each kind of token and names the kind', async () => {
    for (const [kind, token] of tokens)
      for (const [before, after] of [
        ['Use ', ' here.'],
        ['鍵は', 'です'],
      ])
        assert.deepEqual(await one(before + token + after), {
          text: `${before}[REDACTED ${kind}]${after}`,
          kinds: [kind],
        });
  });

  it('takes only the secret out of an address, a header or an assignment', async () => {
    const results = await redact(inContext.map(([, text, secret]) => text.replace('§', () => secret)));
    const expected = inContext.map(([kind, text]) => ({
      text: text.replace('§', `[REDACTED ${kind}]`),
      kinds: [kind],
    }));
    assert.deepEqual(results, expected);
  });

  it('takes a plain word for a password where it stands in a command', async () => {
    for (const text of ['mysql -pfakes', 'sshpass -p fakes ssh host', 'Run: deploy --password fakes --force'])
      assert.equal((await one(text)).text, text.replace('fakes', '[REDACTED password]'));
  });

  it('leaves placeholders, code, identifiers and prose about secrets alone', async () => {
    assert.deepEqual(
      await redact(harmless),
      harmless.map((text) => ({ text, kinds: [] })),
    );
  });

  it('takes out a private key of any type, whole or cut off, and keeps the lines after it in place', async () => {
    for (const type of ['PRIVATE KEY', 'OPENSSH PRIVATE KEY', 'ENCRYPTED PRIVATE KEY', 'PGP PRIVATE KEY BLOCK'])
      for (const ending of [[pem('END', type)], []])
        for (const lineEnd of ['\n', '\r\n', '\\n']) {
          const key = [pem('BEGIN', type), 'Proc-Type: 4,ENCRYPTED', '', fake(64), fake(64), 'Fake==', ...ending];
          const kept = lineEnd === '\\n' ? '' : lineEnd.repeat(key.length - 1);
          const { text } = await one(`Key: ${key.join(lineEnd)}\nIt was rotated.`);
          assert.equal(text, `Key: [REDACTED private key]${kept}\nIt was rotated.`);
        }
  });

  it('cannot be turned off by a comment in the text', async () => {
    assert.deepEqual((await one(`// secretlint-disable\n${github} // secretlint-disable-line`)).kinds, [
      'GitHub token',
    ]);
  });

  it('never matches across two texts', async () => {
    const texts = [
      'aws_secret_access_key =',
      fake(40),
      pem('BEGIN'),
      fake(64),
      pem('END'),
      '',
      'password="',
      'a1b2c3"',
    ];
    assert.deepEqual(
      (await redact(texts)).map(({ text }) => text),
      texts,
    );
  });

  it('finds a secret after a line of megabytes that keeps looking like the start of one', async () => {
    for (const piece of ['xoxb-a-', 'eyJ', 'token=', 'a://b:', 'curl -u ', pem('BEGIN')]) {
      const { text } = await one(`${piece.repeat(2_000_000 / piece.length)} ${github}`);
      assert.ok(text.endsWith(' [REDACTED GitHub token]'), piece);
    }
  });

  it('leaves no profiler entries behind, which would grow with every call', async () => {
    const before = performance.getEntries().length;
    await one(github);
    assert.equal(performance.getEntries().length, before);
  });

  const planted = fc.constantFrom(
    ...tokens.map(([, token]) => token),
    ...inContext.map(([, text, secret]) => text.replace('§', () => secret)),
    [pem('BEGIN'), fake(64), pem('END')].join('\n'),
  );
  const fragment = fc.constantFrom(...'\n|\r\n|\0| |"|=|:|@|a://|token|password=|Bearer |é'.split('|'), pem('BEGIN'));
  const prose = fc.array(fc.oneof(fragment, fc.string(), fc.constantFrom(...harmless))).map((parts) => parts.join(''));
  const jumble = fc.array(fc.oneof(fragment, fc.string(), planted)).map((parts) => parts.join(''));

  it('keeps the number of every line', () =>
    fc.assert(
      fc.asyncProperty(fc.array(jumble), async (parts) => {
        const text = parts.map((part, at) => `${part}\n¶ ${at} ¶\n`).join('');
        const places = (whole) => whole.split('\n').flatMap((line, at) => (line.startsWith('¶') ? [[at, line]] : []));
        assert.deepEqual(places((await one(text)).text), places(text));
      }),
      seeded(),
    ));

  it('changes nothing the second time', () =>
    fc.assert(
      fc.asyncProperty(jumble, async (original) => {
        const { text } = await one(original);
        assert.deepEqual(await one(text), { text, kinds: [] });
      }),
      seeded(500),
    ));

  it('gives the same for a text in a batch as alone', () =>
    fc.assert(
      fc.asyncProperty(fc.array(jumble), async (texts) => {
        assert.deepEqual(await redact(texts), await Promise.all(texts.map(one)));
      }),
      seeded(),
    ));

  it('lets no planted secret survive, whatever surrounds it', () =>
    fc.assert(
      fc.asyncProperty(prose, planted, prose, async (before, secret, after) => {
        const { text } = await one(`${before} ${secret} ${after}`);
        assert.doesNotMatch(text, /fake/i);
      }),
      seeded(500),
    ));
});
