import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './npm-package.mjs';
import { model } from './weights.mjs';

const read = (...path) => readFileSync(join(...path), 'utf8').trim();

/** For what names its licence but comes without the text. */
const standardTexts = {
  MIT: () => read(root, 'LICENSE').replace(/^.*?(?=Permission is hereby granted)/s, ''),
  'Apache-2.0': () => read(root, 'node_modules', '@huggingface', 'tokenizers', 'LICENSE'),
};

function packageFolders(metafiles) {
  const inputs = metafiles.flatMap(({ inputs }) => Object.keys(inputs));
  return new Set(inputs.flatMap((input) => input.match(/^[^:]*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
}

function missingText({ name, version, license, author }) {
  const text = standardTexts[license]?.() ?? `The package includes no text for its licence, ${license}.`;
  if (!name.startsWith('onnxruntime-')) return author ? `By ${author.name ?? author}\n\n${text}` : text;
  const others = `https://github.com/microsoft/onnxruntime/blob/v${version}/ThirdPartyNotices.txt`;
  return `Copyright (c) Microsoft Corporation\n\n${text}\n\nThe libraries inside its binaries: ${others}`;
}

function packageNotice(folder) {
  const manifest = JSON.parse(read(folder, 'package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice|third.?party)/i.test(entry.name))
    .map(({ name }) => read(folder, name));
  const license = manifest.license ? ` (${manifest.license})` : '';
  return `${manifest.name} ${manifest.version}${license}\n\n${texts.join('\n\n') || missingText(manifest)}`;
}

function modelNotice() {
  return [
    `${model.name} (Apache-2.0)`,
    `The embedder's weights and tokenizer, unchanged, from https://huggingface.co/${model.name} at ${model.revision}.`,
    'They are an ONNX conversion of sentence-transformers/all-MiniLM-L6-v2.',
    standardTexts['Apache-2.0'](),
  ].join('\n\n');
}

/** Every shipped binary belongs to a package whose JavaScript is bundled, so the bundles' inputs name them all. */
export function writeNotices(outdir, metafiles) {
  const notices = [...new Set([...packageFolders(metafiles)].map(packageNotice))].sort();
  const sections = ['Holdover includes the following work by others.', modelNotice(), ...notices];
  writeFileSync(join(outdir, 'THIRD-PARTY-NOTICES.txt'), `${sections.join(`\n\n${'='.repeat(80)}\n\n`)}\n`);
}
