import type { UseQueryResult } from '@tanstack/react-query';
import { type ApiPages, useApi } from '@/components/common/api';
import { byName, useAllPages } from '@/components/common/use-all-pages';
import type { WorkflowTemplate, WorkflowView } from '@/lib/workflows/schema';

export function useAllWorkflows(): ApiPages<WorkflowView> {
  const pages = useAllPages<WorkflowView>('/workflows');
  return { ...pages, data: pages.data && byName(pages.data) };
}

export function useWorkflow(id: string): UseQueryResult<WorkflowView> {
  return useApi(`/workflows/${encodeURIComponent(id)}`);
}

export function useTemplates(): UseQueryResult<{ data: WorkflowTemplate[] }> {
  return useApi('/workflows/templates');
}
