/** What each layer may import, besides itself. The same holds for the layers inside an optional feature. */
const layers = {
  protocol: [],
  memory: ['protocol'],
  store: ['protocol', 'memory'],
  sources: ['protocol', 'memory'],
  providers: ['protocol', 'memory'],
  vault: ['protocol', 'memory', 'sources'],
  // The backend reads worktrees on its own machine. A team's cannot, so its clients do, with the same code.
  worktree: ['protocol'],
  server: ['protocol', 'memory', 'store', 'sources', 'providers', 'vault', 'worktree'],
  client: ['protocol', 'worktree'],
  cli: ['protocol', 'client'],
  extension: ['protocol', 'client'],
  webview: ['protocol'],
};

const inLayers = (names) => `^src/(${names.map((name) => `${name}|features/[^/]+/${name}`).join('|')})/`;
const inFeatures = '^(?:src|test|bench)/features/';
const featureLists = '^src/(server|cli|extension)/features\\.ts$';
const rule = (name, from, to) => ({ name, severity: 'error', from, to });

module.exports = {
  forbidden: [
    ...Object.entries(layers).map(([layer, allowed]) =>
      rule(`${layer}-layer`, { path: inLayers([layer]) }, { path: '^src/', pathNot: inLayers([layer, ...allowed]) }),
    ),
    rule('only-lists-import-features', { pathNot: [featureLists, inFeatures] }, { path: inFeatures }),
    rule(
      'features-stand-alone',
      // A test that needs two features goes in test/features/together, which is deleted with any of them.
      { path: `${inFeatures}([^/]+)/`, pathNot: '^test/features/together/' },
      { path: inFeatures, pathNot: `${inFeatures}($1|shared)/` },
    ),
    // Tests have no type check, so nothing else finds their import of a deleted file before they run.
    rule('no-missing-files', {}, { path: '^\\.', couldNotResolve: true }),
    rule(
      'vscode-only-in-extension',
      { path: '^src/', pathNot: inLayers(['extension']) },
      { path: '^vscode$|@types/vscode' },
    ),
    rule('no-cycles', {}, { circular: true }),
  ],
  options: { doNotFollow: { path: 'node_modules' }, tsPreCompilationDeps: true },
};
