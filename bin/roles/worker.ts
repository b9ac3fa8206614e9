import { startWorker } from '@/workers/start-worker';
import { openRuntime } from './open-runtime';
import { runRole } from './run-role';

await runRole('worker', async (settings) => {
  const runtime = await openRuntime(settings, 'worker');
  const worker = await startWorker(runtime);
  return {
    greeting: 'The Tocsin worker is running.',
    async stop() {
      await worker.stop();
      await runtime.close();
    },
  };
});
