import { apiRoute } from '@/app/api/api-route';
import { AppError } from '@/lib/platform/errors';

const noSuchRoute = apiRoute({ summary: 'Refuse an unknown route', role: 'viewer' }, ({ request }) => {
  throw new AppError('not-found', `The API has no route ${new URL(request.url).pathname}.`);
});

export {
  noSuchRoute as DELETE,
  noSuchRoute as GET,
  noSuchRoute as PATCH,
  noSuchRoute as POST,
  noSuchRoute as PUT,
};
