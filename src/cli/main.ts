#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { CodeCache } from './code-cache';

// Compiling the commands takes a fifth of a short run, so those that agents start all day keep the compiled code.
const [command = '', event = ''] = process.argv.slice(2).filter((word) => !word.startsWith('-'));
const name = command === 'hook' ? `hook-${event}` : command;
const isFrequent = /^(ask|search|bootstrap|mcp|hook-[\w-]{1,30})$/.test(name);

const filename = join(__dirname, 'commands.js');
const source = readFileSync(filename);
const cache = isFrequent ? new CodeCache(name, source) : undefined;
const wrapped = `(function (exports, require, module, __filename, __dirname) {${source}\n})`;
const script = new Script(wrapped, { filename, cachedData: cache?.read() });
// At the end, so that it includes the functions that this command called.
if (script.cachedDataRejected !== false) process.once('exit', () => cache?.keep(script));
script.runInThisContext()(exports, require, module, filename, __dirname);
