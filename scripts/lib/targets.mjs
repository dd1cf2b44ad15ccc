import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './npm-package.mjs';

/** The platforms that VS Code runs extensions on, by its own names. */
export const targets = [
  'alpine-arm64',
  'alpine-x64',
  'darwin-arm64',
  'darwin-x64',
  'linux-arm64',
  'linux-armhf',
  'linux-x64',
  'win32-arm64',
  'win32-x64',
];

/** Where the embedder's native runtime for a target is, if there is one. */
export function nativeRuntimeOf(target) {
  const folder = join(root, 'node_modules', 'onnxruntime-node', 'bin', 'napi-v6', ...target.split('-'));
  return existsSync(folder) ? folder : undefined;
}

function thisMachine() {
  const { platform, arch } = process;
  return { platform, arch, isMusl: platform === 'linux' && !process.report.getReport().header.glibcVersionRuntime };
}

/** The target whose native runtime runs on a machine. Undefined where only the universal VSIX's WASM does. */
export function nativeTarget({ platform, arch, isMusl } = thisMachine()) {
  const target = `${isMusl ? 'alpine' : platform}-${arch}`;
  return targets.includes(target) && nativeRuntimeOf(target) ? target : undefined;
}
