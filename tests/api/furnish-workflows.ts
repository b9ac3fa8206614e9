import type { TestApp } from '../support/test-app';

type Post = (path: string, body?: object) => Promise<any>;

/** A workflow with one run that waits for a person and has a file, and another that was cancelled. */
export async function furnishWorkflows(app: TestApp, make: Post, post: Post, word: string) {
  const { id: workflow } = await make('/workflows', { steps: [{ id: 'approve', type: 'manual' }] });
  const [run, stopped] = [
    await post(`/workflows/${workflow}/runs`),
    await post(`/workflows/${workflow}/runs`),
  ];
  await post(`/runs/${stopped.id}/cancel`);
  await app.settle();
  const { db } = app.runtime;
  const { workspaceId } = await db.run.findUniqueOrThrow({ where: { id: run.id } });
  const data = Buffer.from(word);
  const file = await db.runFile.create({
    data: {
      id: crypto.randomUUID(),
      workspaceId,
      runId: run.id,
      stepId: 'approve',
      name: `${word}.txt`,
      contentType: 'text/plain',
      bytes: data.length,
      createdAt: app.clock.now(),
      chunks: { create: { position: 0, data } },
    },
  });
  return {
    workflow: workflow as string,
    run: run.id as string,
    stoppedRun: stopped.id as string,
    file: file.id,
  };
}
