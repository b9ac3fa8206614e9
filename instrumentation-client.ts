import { config } from 'zod';

// Otherwise zod tries eval, which the content security policy reports as a violation.
config({ jitless: true });
