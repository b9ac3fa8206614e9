import { relatedRoute } from '@/app/api/query-routes';

export const GET = relatedRoute('logs');
