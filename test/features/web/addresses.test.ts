import assert from 'node:assert/strict';
import fc from 'fast-check';
import { proxyVariables } from '../../../src/extension/backend/proxy-variables';
import { pageKey, requireAddress, tidyAddress } from '../../../src/features/shared/memory/address';
import { videoIdOf } from '../../../src/features/shared/protocol/video-id';
import { decodeEntities } from '../../../src/features/web/memory/entities';
import { markdownLinks, sitemapEntries } from '../../../src/features/web/memory/link-lists';
import { scopeOf } from '../../../src/features/web/memory/site-index';
import { isAllowedHost, withAllowedHosts } from '../../../src/features/web/protocol/allowed-hosts';
import { isPrivateAddress, isPrivateHost } from '../../../src/features/web/providers/http/private-address';
import { cuesIn } from '../../../src/features/web/providers/youtube/captions';
import { proxiesIn } from '../../../src/protocol/backend/proxies';
import { seeded } from '../../support/property';
import { captionsXml, escaped } from './support/youtube-site';

// Nothing in this file makes a request.
describe('the address check', () => {
  it('takes every address that is not on the public internet for private', () => {
    const addresses = `0.0.0.0 10.1.2.3 100.64.0.1 100.100.100.200 127.0.0.1 127.9.9.9 168.63.129.16 169.254.169.254
      172.16.0.1 172.31.255.255 192.0.0.192 192.168.1.1 198.18.0.1 224.0.0.1 255.255.255.255 :: ::1 fe80::1 fe80::1%eth0
      fc00::1 fd00:ec2::254 fec0::1 ff02::1 ::ffff:10.0.0.1 ::ffff:7f00:1 ::7f00:1 64:ff9b::a9fe:a9fe 64:ff9b:1::1
      2002:7f00:1:: 2001::1 nonsense`;
    for (const address of addresses.split(/\s+/)) assert(isPrivateAddress(address), address);
  });

  it('lets public addresses through', () => {
    for (const address of '1.1.1.1 172.32.0.1 100.128.0.1 2606:4700::1111 ::ffff:8.8.8.8 64:ff9b::808:808'.split(' '))
      assert(!isPrivateAddress(address), address);
  });

  it('knows local names, and an address however it is spelled', () => {
    const hosts =
      'localhost LOCALHOST. app.localhost wiki printer.local metadata.google.internal 0x7f.1 0177.0.0.1 [::1]';
    for (const host of hosts.split(' ')) assert(isPrivateHost(new URL(`http://${host}/`)), host);
    for (const host of ['example.com', 'localhost.example.com', '1.1.1.1', '[2606:4700::1111]'])
      assert(!isPrivateHost(new URL(`http://${host}/`)), host);
    fc.assert(
      fc.property(fc.ipV4(), (address) => {
        const number = address.split('.').reduce((sum, part) => sum * 256 + Number(part), 0);
        for (const host of [number, `0x${number.toString(16)}`, `[::ffff:${address}]`, `[64:ff9b::${address}]`])
          assert.equal(isPrivateHost(new URL(`http://${host}/`)), isPrivateAddress(address), `${host}`);
      }),
      seeded(),
    );
  });

  it('allows the hosts that the setting names, and no others', () => {
    const setting = 'Wiki.Corp, localhost:3000;*.dev.corp  https://intranet:8443/start ::1 secure.corp:443';
    const allows = (url) => isAllowedHost(setting, new URL(url));
    const allowed =
      'http://wiki.corp:81 http://wiki.corp. http://localhost:3000 http://a.dev.corp https://intranet:8443 http://[::1]:9 https://secure.corp';
    const refused =
      'http://a.wiki.corp http://wiki.corp.example.com http://localhost:3001 http://localhost http://adev.corp http://secure.corp';
    assert.deepEqual(
      allowed.split(' ').filter((url) => !allows(url)),
      [],
    );
    assert.deepEqual(refused.split(' ').filter(allows), []);
    assert(!isAllowedHost('*, ,:80', new URL('http://localhost')));
  });

  it('adds a host to the setting once, and refuses what is no host', () => {
    assert.equal(withAllowedHosts('a.corp', ['http://B.corp:81/x', 'a.corp']), 'a.corp,b.corp:81');
    assert.throws(() => withAllowedHosts('', ['10.0.0.0/8']), /"10.0.0.0\/8" is not a host/);
  });
});

describe("the editor's proxy", () => {
  it('goes before that of the environment, unless it is empty or turned off', () => {
    const env = { https_proxy: 'shell.invalid', HTTP_PROXY: 'shell.invalid' };
    const used = (settings) => Object.values(proxiesIn({ ...env, ...proxyVariables(settings) }));
    const proxy = 'http://editor.invalid:3128';
    assert.deepEqual(used({ proxy }), [proxy, proxy]);
    for (const settings of [{}, { proxy: ' ' }, { proxy, proxySupport: 'off' }])
      assert.deepEqual(used(settings), ['http://shell.invalid', 'http://shell.invalid']);
    assert.equal(proxyVariables({ noProxy: ['wiki.corp', '.dev.corp'] }).no_proxy, 'wiki.corp,.dev.corp');
  });
});

describe("a page's address", () => {
  it('loses credentials, trackers and its fragment, and keeps the rest to the letter', () => {
    assert.deepEqual(requireAddress('https://me:pw@Example.com/a?q=a+b%2Fc&access_token=x&utm_source=y&key=DOC#top'), {
      url: 'https://example.com/a?q=a+b%2Fc&key=DOC',
      hadCredentials: true,
    });
    assert.equal(requireAddress('https://example.com/f?X-Amz-Signature=1&sig=2').url, 'https://example.com/f');
  });

  it('may be written as in a browser', () => {
    assert.equal(requireAddress(' docs.example.com/guide ').url, 'https://docs.example.com/guide');
    assert.equal(requireAddress('localhost:3000/docs').url, 'http://localhost:3000/docs');
  });

  it('is refused unless it is http or https, without repeating a credential', () => {
    for (const given of [
      'file:///etc/hosts',
      'javascript:alert(1)',
      'mailto:a@example.com',
      'words',
      'ftp://hush@example.com',
    ])
      assert.throws(
        () => requireAddress(given),
        ({ message }) => /is not a web address/.test(message) && !message.includes('hush'),
      );
  });

  it('stays the same when tidied again', () => {
    fc.assert(
      fc.property(
        fc.webUrl({ withQueryParameters: true, withFragments: true, authoritySettings: { withUserInfo: true } }),
        (given) => {
          const { url } = tidyAddress(given);
          assert.deepEqual(tidyAddress(url), { url, hadCredentials: false });
        },
      ),
      seeded(),
    );
  });

  it('is one page in each form that a site serves it in', () => {
    const forms = ['/a', '/a/', '/a.md', '/a.html', '/a/index.html', '/a/index.html.md'];
    assert.deepEqual([...new Set(forms.map((path) => pageKey(`https://www.example.com${path}`)))], ['example.com/a']);
  });

  it('names a video in each of the forms that YouTube gives out', () => {
    const id = 'aB3_dE-5gH7';
    const forms = `${id} youtu.be/${id}?si=x https://m.youtube.com/watch?list=1&v=${id}&t=9 https://www.youtube.com/shorts/${id}
      https://www.youtube-nocookie.com/embed/${id} https://youtube.com/live/${id}`;
    for (const form of forms.split(/\s+/)) assert.equal(videoIdOf(form), id, form);
    for (const form of [`https://notyoutube.com/watch?v=${id}`, 'https://www.youtube.com/@channel', 'short'])
      assert.equal(videoIdOf(form), undefined, form);
  });

  it('gives a research the innermost folder that holds another page', () => {
    const scope = (start, ...paths) =>
      new URL(
        scopeOf(
          `https://example.com${start}`,
          paths.map((path) => ({ url: `https://example.com${path}` })),
        ),
      ).pathname;
    assert.equal(scope('/docs', '/docs/a', '/blog/b'), '/docs/');
    assert.equal(scope('/docs/v2/intro.html', '/docs/v2/a.html', '/docs/v1/a.html'), '/docs/v2/');
    assert.equal(scope('/docs/intro', '/docs/intro', '/docs/a', '/docs-old/a'), '/docs/');
    assert.equal(scope('/introduction', '/install'), '/');
  });
});

describe('lists and captions', () => {
  it('reads the links of an llms.txt with their descriptions', () => {
    const text = '# Site\r\n\r\n- [Keys](/k_(v2).md): How long they last\r\n- ![logo](a.png) [Other](<b.md> "B")\r\n';
    assert.deepEqual(markdownLinks(text), [
      { url: '/k_(v2).md', label: 'Keys How long they last' },
      { url: 'b.md', label: 'Other' },
    ]);
  });

  it('reads reference links and labels with brackets, and no link in code or a comment', () => {
    const text = [
      '- [The `a[0]` [draft] page](a.md?x=1&amp;y=2): See **this**',
      '- [Keys][k], [![build](badge.svg)](ci.md) and <https://example.com/auto>',
      '- `[no](span.md)`, \\[no](escaped.md) <!-- [no](inline.md) -->',
      '```\n[no](fence.md)\n```',
      '<!--\n\n[no](comment.md)\n\n-->',
      '<details>\n[Folded](folded.md)\n</details>',
      '[k]: keys.md',
    ].join('\n\n');
    assert.deepEqual(markdownLinks(text), [
      { url: 'a.md?x=1&y=2', label: 'The a[0] [draft] page See this' },
      { url: 'keys.md', label: 'Keys' },
      { url: 'ci.md', label: '' },
      { url: 'https://example.com/auto', label: 'https://example.com/auto' },
      { url: 'folded.md', label: 'Folded' },
    ]);
  });

  it('reads a sitemap past comments, other namespaces, CDATA, bare ampersands and a cut', async () => {
    const xml = `<?xml version="1.0"?><!-- not a <sitemapindex> --><urlset>
      <!-- <url><loc>/retired</loc></url> -->
      <url><loc xml:lang="en">/a</loc><img:image><img:loc>/picture</img:loc></img:image></url>
      <url><image xmlns="urn:images"><loc>/picture</loc></image><loc>/b<![CDATA[?x=>&amp;]]>y</loc></url>
      <url><loc>/c?copy=1&copy=2&raw</loc></url>
      <url><loc>/cut-sho`;
    assert.deepEqual(await sitemapEntries(xml), {
      urls: ['/a', '/b?x=>&amp;y', '/c?copy=1&copy=2&raw'],
      isIndex: false,
    });

    const index = `<!--${' licence'.repeat(500)}--><s:sitemapindex><s:sitemap><s:loc>/m.xml</s:loc></s:sitemap>`;
    assert.deepEqual(await sitemapEntries(index), { urls: ['/m.xml'], isIndex: true });
  });

  it("reads a long sitemap whole, after a server's warning and a long comment", async () => {
    const urls = Array.from({ length: 5_000 }, (_, at) => `/🚀/${at}?a&b`);
    const entries = urls.map((url) => `<url><loc>${escaped(url)}</loc></url>`).join('');
    const xml = `<br /><b>Warning</b><?xml version="1.0"?><!--${'x'.repeat(200_000)}--><urlset>${entries}</urlset>`;
    assert.deepEqual(await sitemapEntries(xml), { urls, isIndex: false });
  });

  it('reads any text as a list or as captions without failing', async () => {
    const pieces =
      '<url> </url> <loc> </loc> <text start=1> </text> <![CDATA[ ]]> <!-- --> <!DOCTYPE <? <script> & &#x110000; &#xD800; &constructor; < > " [ ]( ) ` a'.split(
        ' ',
      );
    const texts = fc.string({ unit: fc.constantFrom(...pieces, ' ', '\n', '<a>'.repeat(70)), maxLength: 40 });
    await fc.assert(
      fc.asyncProperty(texts, async (text) => {
        for (const url of (await sitemapEntries(text)).urls) assert.match(url, /\S/);
        for (const { start } of await cuesIn(text)) assert.equal(start, 1);
        for (const { label } of markdownLinks(text)) assert.doesNotMatch(label, /\n/);
      }),
      seeded(500),
    );
  });

  it('reads captions with CDATA, single quotes and inner tags, and none in a comment', async () => {
    const xml = `<transcript><!-- <text start="0">cut</text> --><text start='1'><![CDATA[a < b]]></text>
      <text start="2">it is <font color="#fff">not</font> safe</text></transcript>`;
    assert.deepEqual(await cuesIn(xml), [
      { start: 1, text: 'a < b' },
      { start: 2, text: 'it is not safe' },
    ]);
  });

  it("reads a sitemap's pages and not its images", async () => {
    const xml =
      '<urlset><url><loc>\n a?x=1&amp;y=2 </loc><image:loc>i</image:loc></url><s:url><s:loc><![CDATA[b&c]]></s:loc></s:url></urlset>';
    assert.deepEqual(await sitemapEntries(xml), { urls: ['a?x=1&y=2', 'b&c'], isIndex: false });
  });

  it('gives back any caption as it was said', async () => {
    const said = fc
      .string({ unit: fc.constantFrom(...'a <>&"\';#/i支🚀', '&amp;', '<b>') })
      .filter((text) => text.trim() !== '');
    await fc.assert(
      fc.asyncProperty(fc.array(fc.tuple(fc.nat(), said)), async (cues) => {
        assert.deepEqual(
          await cuesIn(captionsXml(cues)),
          cues.map(([start, text]) => ({ start, text })),
        );
        for (const [, text] of cues) assert.equal(decodeEntities(escaped(text)), text);
      }),
      seeded(),
    );
  });

  it('drops formatting and empty cues, and leaves an entity that names no character', async () => {
    const xml =
      '<text start="1"/><text start="2"></text><text dur="1" start="3.5">&lt;i>not&lt;/i> &#0; &#x1F680;</text>';
    assert.deepEqual(await cuesIn(xml), [{ start: 3.5, text: 'not &#0; 🚀' }]);
  });
});
