import { expect, onTestFinished, test } from 'vitest';
import { analysisProviders } from '@/lib/analysis/providers/providers';
import { getIncidentAnalysis, listAnalyses } from '@/lib/analysis/read';
import { actOnIncident } from '@/lib/incidents/act';
import { addIncidentNote } from '@/lib/incidents/steer';
import { HOUR } from '@/lib/platform/clock';
import { LanguageModelStandIn } from '../support/stand-ins/language-models';
import { createTestApp } from '../support/test-app';
import { addWorkflow, runWorkflow } from '../workflows/support';

test('the step follows the page with advice, keeps secrets back, and asks nobody in a dry run', async () => {
  const [app, model] = [await createTestApp(), await new LanguageModelStandIn('claude').start()];
  onTestFinished(() => model.close());
  const chat = await app.addChannel();
  const fire = async (body = '') =>
    (await app.emit({ title: 'Disk full', body, status: 'firing', dedupKey: 'disk' }))[0]!.incidentId!;

  const earlier = await fire();
  await actOnIncident(app.admin, earlier, 'resolve');
  await addIncidentNote(app.admin, earlier, { text: 'Deleted the old dumps.' });
  const noting = await addWorkflow(app, [{ id: 'note', type: 'record', config: { text: 'Checked.' } }]);
  expect((await runWorkflow(app, noting.id, { incidentId: earlier })).status).toBe('succeeded');
  await app.pass(HOUR);
  chat.hits.length = 0;

  const config = { model: model.model, apiKey: model.key, baseUrl: model.url };
  await analysisProviders.create(app.admin, { name: 'Model', kind: 'claude', active: true, config });
  const message = { title: 'Advice', body: '{{ steps.advice.output.text }}' };
  const steps = [
    { id: 'advice', type: 'analyze' },
    { id: 'tell', type: 'notify', dependsOn: ['advice'], config: message },
  ];
  const workflow = await addWorkflow(app, steps, { filter: {}, secrets: { code: 'open-sesame' } });
  const incidentId = await fire('It said open-sesame and stopped.');
  await app.settle();

  expect(chat.taken()).toEqual(['incident.opened Disk full', 'workflow.message Advice']);
  expect(chat.hits[1]!.json.data.body).toMatch(
    /^The disk filled up\.\n\n1\. Rotate the logs\. .*\n2\. .*old dumps/,
  );
  expect(model.calls[0]!.body).toMatch(/It said \W+ and stopped/);
  expect(await getIncidentAnalysis(app.admin, incidentId)).toMatchObject({
    provider: 'claude',
    runId: expect.any(String),
  });

  const { step } = await runWorkflow(app, workflow.id, { incidentId, dryRun: true });
  expect(step.advice.output).toMatchObject({ provider: 'local', text: expect.stringContaining('old dumps') });
  expect([model.calls.length, (await listAnalyses(app.admin, {})).data.length]).toEqual([1, 1]);
});
