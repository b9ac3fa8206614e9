import { apiAs } from '../support/api';
import { createTestApp } from '../support/test-app';

/** Ada and Ben alternate daily at 09:00 in Paris (08:00Z). It is Friday 15 January, 10:00Z, and Ada's day. */
export async function setUp(settings: object = {}) {
  const app = await createTestApp();
  const api = await apiAs(app.admin);
  const ids: string[] = [];
  for (const name of ['Ada', 'Ben', 'Cy']) ids.push((await api('POST', '/recipients', { name })).json.id);
  const [ada, ben, cy] = ids;
  const layer = { recipientIds: [ada, ben], start: '2027-01-15T09:00', every: 1, unit: 'day' };
  const input = { name: 'Platform', timeZone: 'Europe/Paris', layers: [layer], ...settings };
  const { json: schedule } = await api('POST', '/schedules', input);
  return { app, api, ada, ben, cy, layer, input, schedule, path: `/schedules/${schedule.id}` };
}
