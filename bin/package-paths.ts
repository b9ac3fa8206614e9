import path from 'node:path';
import { fileURLToPath } from 'node:url';

// This file runs from bin/ in tests and from dist/ once bundled; both are one level down.
export const PACKAGE_ROOT = path.dirname(path.dirname(fileURLToPath(import.meta.url)));
export const MIGRATIONS_FOLDER = path.join(PACKAGE_ROOT, 'prisma', 'migrations');
