// The entry of every npm script. It and the steps use Node alone until the packages are installed.
import { requireSupportedNode } from '../bin/node-version.js';

requireSupportedNode();
import('./tasks.js').then(({ runTask }) => runTask(process.argv.slice(2)));
