#!/usr/bin/env node
// Starts run.ts from the bundle that infra/bundle.js makes, with the bytecode that V8 compiled for it then.
// Where that bytecode does not fit, the bundle is compiled as usual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import { unstamped } from './bytecode';

const filename = join(__dirname, 'bundle.js');
const bytecode = join(__dirname, 'bundle.bytecode');

const source = readFileSync(filename);
const cachedData = existsSync(bytecode) ? unstamped(readFileSync(bytecode), source) : undefined;
// It is all ASCII, and so needs no decoding.
const script = new Script(source.toString('latin1'), { filename, cachedData });
(script.runInThisContext() as (...scope: unknown[]) => void)(require, filename, __dirname);
