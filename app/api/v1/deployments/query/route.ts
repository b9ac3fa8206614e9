import { queryRoute } from '@/app/api/query-routes';

export const POST = queryRoute('deployments');
