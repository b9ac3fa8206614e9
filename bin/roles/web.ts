import { fastRoutes } from '@/app/api/fast-routes';
import { issueSetupLink } from '@/lib/access/installation';
import { provideRuntime } from '@/lib/platform/runtime';
import { heartbeat } from '@/workers/heartbeat';
import { runDuties } from '@/workers/run-duties';
import { DEV_FLAG } from '../role-process';
import { behindFrontDoor } from '../web/front-door';
import { listen } from '../web/http-server';
import { startNext } from '../web/next-app';
import { withFastRoutes } from '../web/with-fast-routes';
import { openRuntime } from './open-runtime';
import { runRole } from './run-role';

function setupNotice(link: string): string {
  return `\nCreate the first admin with this one-time link (it replaces any printed before):\n\n  ${link}\n`;
}

await runRole('web', async (settings) => {
  const runtime = await openRuntime(settings, 'web');
  provideRuntime(runtime);
  const next = await startNext(runtime, process.argv.includes(DEV_FLAG));
  const routes = withFastRoutes(fastRoutes, next.handle, runtime.log);
  const server = await listen(settings, behindFrontDoor(settings, routes));
  const pulse = runDuties(runtime, [heartbeat(runtime, 'web')]);
  // Last, so that a start that fails leaves the earlier link valid.
  const link = await issueSetupLink(runtime);
  return {
    greeting: `Tocsin is ready at ${settings.publicUrl}`,
    notice: link && setupNotice(link),
    async stop() {
      await server.close();
      await next.close();
      await pulse.stop();
      await runtime.close();
    },
  };
});
