const loopback = /^(localhost|.+\.localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1?\])$/;

/** A proxy cannot reach such an address. */
export const isThisMachine = (url: URL): boolean => loopback.test(url.hostname);

/** `proxy:3128` is a common way to write it. */
function withScheme(proxy = ''): string {
  return !proxy || proxy.includes('://') ? proxy : `http://${proxy}`;
}

export function proxiesIn(env: Record<string, string | undefined>): { httpProxy: string; httpsProxy: string } {
  return {
    httpProxy: withScheme(env.http_proxy || env.HTTP_PROXY),
    httpsProxy: withScheme(env.https_proxy || env.HTTPS_PROXY),
  };
}
