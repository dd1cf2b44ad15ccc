name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: ${{ github.workflow }}-${{ github.ref }}
  cancel-in-progress: true

jobs:
  test:
    name: ${{ matrix.os }}
    runs-on: ${{ matrix.os }}
    timeout-minutes: 90
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    env:
      # Outside the repository, which the tests copy and lint.
      HOLDOVER_BUILD_CACHE: ${{ github.workspace }}-cache/build
      HOLDOVER_EDITOR_CACHE: ${{ github.workspace }}-cache/editor
      # PostgreSQL refuses to start under an administrator's account, which is what the Windows runner has.
      HOLDOVER_TEST_DATABASE: ${{ matrix.os == 'windows-latest' && 'sqlite-only' || '' }}
    steps:
      - uses: actions/checkout@v4

      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm

      - uses: actions/setup-python@v5
        with:
          python-version: "3.12"

      - name: Keep the embedder's weights and VS Code
        uses: actions/cache@v4
        with:
          path: |
            ${{ env.HOLDOVER_BUILD_CACHE }}/weights
            ${{ env.HOLDOVER_EDITOR_CACHE }}
          key: downloads-${{ matrix.os }}-${{ hashFiles('scripts/lib/weights.mjs', 'test/editor/support/launchers.ts') }}

      # The Linux image comes with it.
      - name: Install PostgreSQL
        if: runner.os == 'macOS'
        run: brew install postgresql@17

      - name: Test, on a virtual display
        if: runner.os == 'Linux'
        run: xvfb-run --auto-servernum --server-args='-screen 0 1600x1200x24' npm run test:desktop

      - name: Test
        if: runner.os != 'Linux'
        run: npm run test:desktop

      - name: Keep the screenshots of failed tests
        if: failure()
        uses: actions/upload-artifact@v4
        with:
          name: test-results-${{ matrix.os }}
          path: test-results
          if-no-files-found: ignore
