#!/usr/bin/env node
import { requireSupportedNode } from './node-version.js';

requireSupportedNode();
import('fs').then(({ existsSync }) => {
  const cli = new URL('../dist/cli.js', import.meta.url);
  if (existsSync(cli)) return import(cli.href);
  console.error('Tocsin is not built yet: run `npm run build` in its folder.');
  process.exit(1);
});
