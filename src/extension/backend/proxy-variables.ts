/** The editor's `http.proxy`, `http.noProxy` and `http.proxySupport`. */
export interface EditorProxy {
  proxy?: string;
  noProxy?: string[];
  proxySupport?: string;
}

/** The variables that say the same to the backend. As in the editor, a setting goes before the environment. */
export function proxyVariables({ proxy = '', noProxy = [], proxySupport }: EditorProxy): NodeJS.ProcessEnv {
  if (proxySupport === 'off') return {};
  const values = { http_proxy: proxy.trim(), https_proxy: proxy.trim(), no_proxy: noProxy.join(',') };
  return Object.fromEntries(
    Object.entries(values)
      .filter(([, value]) => value)
      // Windows takes both spellings for one variable, and keeps either.
      .flatMap(([name, value]) => [name, name.toUpperCase()].map((spelling) => [spelling, value])),
  );
}
