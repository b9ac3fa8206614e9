import { apiRoute } from '@/app/api/api-route';
import { openRunFile } from '@/lib/workflows/runs/files';

// Never the file's own type: a download is another server's content, and must not be shown as a page of this one.
const MEDIA_TYPE = 'application/octet-stream';

export const GET = apiRoute<{ id: string; fileId: string }>(
  { summary: 'Download a run’s file', role: 'viewer', answer: MEDIA_TYPE },
  async ({ context, params }) => {
    const { name, bytes, content } = await openRunFile(context, params.id, params.fileId);
    const encoded = encodeURIComponent(name).replace(
      /['()*]/g,
      (mark) => `%${mark.charCodeAt(0).toString(16)}`,
    );
    const headers = {
      'content-type': MEDIA_TYPE,
      'content-length': String(bytes),
      'content-disposition': `attachment; filename*=UTF-8''${encoded}`,
      'cache-control': 'no-store',
    };
    return new Response(content, { headers });
  },
);
