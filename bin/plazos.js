#!/usr/bin/env node
import { existsSync } from 'node:fs';

const main = new URL('../dist/operations/cli/main.js', import.meta.url);
if (existsSync(main)) {
  await import(main.href);
} else {
  console.error('Plazos is not built yet. Run: npm install && npm run build');
  process.exitCode = 1;
}
