#!/usr/bin/env node
// Starts run.ts from the bundle that infra/bundle.js makes, with the bytecode that V8 compiled for it then.
// Another version of Node rejects that bytecode, and compiles the bundle as usual.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const filename = join(__dirname, 'bundle.js');
const bytecode = join(__dirname, 'bundle.bytecode');

const cachedData = existsSync(bytecode) ? readFileSync(bytecode) : undefined;
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData });
(script.runInThisContext() as (...scope: unknown[]) => void)(require, filename, __dirname);
