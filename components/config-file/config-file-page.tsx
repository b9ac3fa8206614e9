'use client';

import { useMutation } from '@tanstack/react-query';
import { Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { toast } from 'sonner';
import { fetchApi } from '@/components/common/api';
import { PageHeader } from '@/components/common/page-header';
import { AdminsOnly } from '@/components/settings/admins-only';
import { Button } from '@/components/ui/button';
import type { ExportedConfig } from '@/lib/config-file/schema';
import { ApplyForm } from './apply-form';

function download({ file }: ExportedConfig): void {
  const href = URL.createObjectURL(new Blob([file], { type: 'application/yaml' }));
  Object.assign(document.createElement('a'), { href, download: 'tocsin.yaml' }).click();
  URL.revokeObjectURL(href);
}

function ExportButton(): ReactNode {
  const { mutate, isPending } = useMutation({
    mutationFn: () => fetchApi<ExportedConfig>('/config'),
    onSuccess: download,
    onError: ({ message }) => toast.error(message),
  });
  return (
    <Button variant="outline" pending={isPending} onClick={() => mutate()}>
      <Download />
      Export tocsin.yaml
    </Button>
  );
}

export function ConfigFilePage(): ReactNode {
  return (
    <AdminsOnly>
      <PageHeader
        title="Config file"
        description="This workspace’s configuration as one YAML file, to keep in version control or apply elsewhere. An export holds no secret."
      >
        <ExportButton />
      </PageHeader>
      <ApplyForm />
    </AdminsOnly>
  );
}
