-- AlterTable
ALTER TABLE "events" ADD COLUMN     "enclosures" JSONB;

-- CreateTable
CREATE TABLE "analysis_providers" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "active" BOOLEAN NOT NULL,
    "config" JSONB NOT NULL,
    "sealed_api_key" TEXT,
    "timeout_seconds" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "analysis_providers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "analyses" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "incident_id" UUID,
    "run_id" UUID,
    "execution_id" UUID,
    "title" TEXT NOT NULL,
    "provider" TEXT NOT NULL,
    "model" TEXT,
    "fallback_reason" TEXT,
    "summary" TEXT NOT NULL,
    "recommendations" JSONB NOT NULL,
    "gathered" JSONB,
    "input_tokens" INTEGER NOT NULL,
    "output_tokens" INTEGER NOT NULL,
    "duration_ms" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "analyses_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "connections" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "enabled" BOOLEAN NOT NULL,
    "sealed_config" TEXT NOT NULL,
    "scope_labels" JSONB NOT NULL,
    "timeout_seconds" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "connections_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "incident_tickets" (
    "workspace_id" UUID NOT NULL,
    "incident_id" UUID NOT NULL,
    "connection_id" UUID NOT NULL,
    "connection_name" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "url" TEXT,
    "created_by" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "incident_tickets_pkey" PRIMARY KEY ("incident_id","connection_id")
);

-- CreateTable
CREATE TABLE "seen_services" (
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "team" TEXT NOT NULL,
    "environment" TEXT NOT NULL,
    "last_seen_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "seen_services_pkey" PRIMARY KEY ("workspace_id","name","team","environment")
);

-- CreateTable
CREATE TABLE "service_marks" (
    "workspace_id" UUID NOT NULL,
    "event_id" UUID NOT NULL,

    CONSTRAINT "service_marks_pkey" PRIMARY KEY ("workspace_id")
);

-- CreateTable
CREATE TABLE "data_sources" (
    "id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "config" JSONB NOT NULL,
    "sealed_password" TEXT,
    "auto_commit" BOOLEAN NOT NULL,
    "statement_timeout_seconds" INTEGER NOT NULL,
    "interface" JSONB,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "data_sources_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "interface_states" (
    "data_source_id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "poll_at" TIMESTAMPTZ(3) NOT NULL,
    "lease_id" UUID,
    "lease_until" TIMESTAMPTZ(3),
    "last_poll_at" TIMESTAMPTZ(3),
    "last_error" TEXT,
    "failing_since" TIMESTAMPTZ(3),
    "counts" JSONB,

    CONSTRAINT "interface_states_pkey" PRIMARY KEY ("data_source_id")
);

-- CreateTable
CREATE TABLE "interface_requests" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "data_source_id" UUID NOT NULL,
    "rec_id" TEXT NOT NULL,
    "operation" TEXT,
    "title" TEXT NOT NULL,
    "event_id" UUID,
    "run_id" UUID,
    "sender_ids" JSONB,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "seen" TEXT,
    "look_at" TIMESTAMPTZ(3),
    "state" TEXT NOT NULL,
    "message" TEXT NOT NULL,
    "number" TEXT,
    "delivery_id" UUID,
    "reported" BOOLEAN NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "closed_at" TIMESTAMPTZ(3),

    CONSTRAINT "interface_requests_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "monitors" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "interval_seconds" INTEGER NOT NULL,
    "sealed_config" TEXT NOT NULL,
    "target" TEXT NOT NULL,
    "severity" TEXT NOT NULL,
    "labels" JSONB NOT NULL,
    "channel_ids" UUID[],
    "policy_id" UUID,
    "token_hash" TEXT,
    "token_hint" TEXT,
    "state" TEXT NOT NULL,
    "state_since" TIMESTAMPTZ(3) NOT NULL,
    "status" TEXT,
    "critical_since" TIMESTAMPTZ(3),
    "suspect_since" TIMESTAMPTZ(3),
    "counted_until" TIMESTAMPTZ(3),
    "waiting_since" TIMESTAMPTZ(3) NOT NULL,
    "last_result" JSONB,
    "memory" JSONB NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "lease_id" UUID,
    "lease_until" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "monitors_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "monitor_results" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "monitor_id" UUID NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "status" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "latency_ms" INTEGER,
    "late_ms" INTEGER,

    CONSTRAINT "monitor_results_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "monitor_rollups" (
    "monitor_id" UUID NOT NULL,
    "hour" TIMESTAMPTZ(3) NOT NULL,
    "workspace_id" UUID NOT NULL,
    "ok_ms" INTEGER NOT NULL,
    "warning_ms" INTEGER NOT NULL,
    "critical_ms" INTEGER NOT NULL,
    "checks" INTEGER NOT NULL,
    "failures" INTEGER NOT NULL,
    "latency_count" INTEGER NOT NULL,
    "latency_sum_ms" DOUBLE PRECISION NOT NULL,
    "latency_max_ms" INTEGER NOT NULL,

    CONSTRAINT "monitor_rollups_pkey" PRIMARY KEY ("monitor_id","hour")
);

-- CreateTable
CREATE TABLE "monitor_events" (
    "position" BIGSERIAL NOT NULL,
    "workspace_id" UUID NOT NULL,
    "sender_name" TEXT NOT NULL,
    "event" JSONB NOT NULL,

    CONSTRAINT "monitor_events_pkey" PRIMARY KEY ("position")
);

-- CreateTable
CREATE TABLE "delivery_blocks" (
    "workspace_id" UUID NOT NULL,
    "after_id" UUID NOT NULL,
    "last_id" UUID NOT NULL,
    "newest_at" TIMESTAMPTZ(3) NOT NULL,
    "fingerprint" TEXT NOT NULL,
    "counts" JSONB NOT NULL,

    CONSTRAINT "delivery_blocks_pkey" PRIMARY KEY ("workspace_id","last_id")
);

-- CreateTable
CREATE TABLE "workflows" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "enabled" BOOLEAN NOT NULL,
    "filter" JSONB,
    "start_on" TEXT[],
    "max_runs_per_hour" INTEGER NOT NULL,
    "timetable" JSONB,
    "variables" JSONB NOT NULL,
    "steps" JSONB NOT NULL,
    "sealed_secrets" TEXT,
    "next_run_at" TIMESTAMPTZ(3),
    "paused_at" TIMESTAMPTZ(3),
    "failures_in_a_row" INTEGER NOT NULL DEFAULT 0,
    "skipped_events" INTEGER NOT NULL DEFAULT 0,
    "overloaded_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "workflows_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "workflow_triggers" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "workflow_id" UUID NOT NULL,
    "event_id" UUID NOT NULL,
    "chain" JSONB NOT NULL,

    CONSTRAINT "workflow_triggers_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "runs" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "number" SERIAL NOT NULL,
    "workflow_id" UUID,
    "workflow_number" INTEGER,
    "workflow_name" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "trigger" TEXT NOT NULL,
    "started_by" TEXT NOT NULL,
    "dry_run" BOOLEAN NOT NULL,
    "trace_id" TEXT NOT NULL,
    "event_id" UUID,
    "incident_id" UUID,
    "given_event" JSONB,
    "variables" JSONB NOT NULL,
    "sealed_secrets" TEXT,
    "chain" JSONB NOT NULL,
    "idempotency_key" TEXT,
    "error" TEXT,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "finished_at" TIMESTAMPTZ(3),

    CONSTRAINT "runs_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "run_steps" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "definition" JSONB NOT NULL,
    "status" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL,
    "input" JSON,
    "output" JSON,
    "error" TEXT,
    "memo" JSON,
    "due_at" TIMESTAMPTZ(3),
    "lease_id" UUID,
    "crashes" INTEGER NOT NULL DEFAULT 0,
    "deadline" TIMESTAMPTZ(3),
    "started_at" TIMESTAMPTZ(3),
    "finished_at" TIMESTAMPTZ(3),

    CONSTRAINT "run_steps_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "run_files" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "run_id" UUID NOT NULL,
    "step_id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "content_type" TEXT NOT NULL,
    "bytes" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "run_files_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "run_file_chunks" (
    "file_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "data" BYTEA NOT NULL,

    CONSTRAINT "run_file_chunks_pkey" PRIMARY KEY ("file_id","position")
);

-- CreateIndex
CREATE UNIQUE INDEX "analysis_providers_workspace_id_name_key" ON "analysis_providers"("workspace_id", "name");

-- CreateIndex
CREATE INDEX "analyses_workspace_id_id_idx" ON "analyses"("workspace_id", "id");

-- CreateIndex
CREATE INDEX "analyses_workspace_id_created_at_idx" ON "analyses"("workspace_id", "created_at");

-- CreateIndex
CREATE INDEX "analyses_incident_id_id_idx" ON "analyses"("incident_id", "id") WHERE (incident_id IS NOT NULL);

-- CreateIndex
CREATE INDEX "analyses_execution_id_idx" ON "analyses"("execution_id") WHERE (execution_id IS NOT NULL);

-- CreateIndex
CREATE UNIQUE INDEX "connections_workspace_id_name_key" ON "connections"("workspace_id", "name");

-- CreateIndex
CREATE UNIQUE INDEX "data_sources_workspace_id_name_key" ON "data_sources"("workspace_id", "name");

-- CreateIndex
CREATE INDEX "interface_states_due_at_idx" ON "interface_states"("due_at");

-- CreateIndex
CREATE INDEX "interface_requests_data_source_id_id_idx" ON "interface_requests"("data_source_id", "id");

-- CreateIndex
CREATE INDEX "interface_requests_open_idx" ON "interface_requests"("data_source_id", "reported", "id") WHERE (closed_at IS NULL);

-- CreateIndex
CREATE INDEX "interface_requests_closed_at_idx" ON "interface_requests"("closed_at");

-- CreateIndex
CREATE UNIQUE INDEX "monitors_token_hash_key" ON "monitors"("token_hash");

-- CreateIndex
CREATE INDEX "monitors_due_at_idx" ON "monitors"("due_at") WHERE (due_at IS NOT NULL);

-- CreateIndex
CREATE UNIQUE INDEX "monitors_workspace_id_name_key" ON "monitors"("workspace_id", "name");

-- CreateIndex
CREATE INDEX "monitor_results_monitor_id_id_idx" ON "monitor_results"("monitor_id", "id");

-- CreateIndex
CREATE INDEX "monitor_results_workspace_id_at_idx" ON "monitor_results"("workspace_id", "at") WHERE (status <> 'ok'::text);

-- CreateIndex
CREATE INDEX "monitor_rollups_workspace_id_hour_idx" ON "monitor_rollups"("workspace_id", "hour") WHERE (failures > 0);

-- CreateIndex
CREATE INDEX "monitor_events_workspace_id_position_idx" ON "monitor_events"("workspace_id", "position");

-- CreateIndex
CREATE INDEX "workflows_next_run_at_idx" ON "workflows"("next_run_at") WHERE (next_run_at IS NOT NULL);

-- CreateIndex
CREATE UNIQUE INDEX "workflows_workspace_id_name_key" ON "workflows"("workspace_id", "name");

-- CreateIndex
CREATE UNIQUE INDEX "workflows_workspace_id_number_key" ON "workflows"("workspace_id", "number");

-- CreateIndex
CREATE INDEX "workflow_triggers_workflow_id_id_idx" ON "workflow_triggers"("workflow_id", "id");

-- CreateIndex
CREATE INDEX "runs_workspace_id_id_idx" ON "runs"("workspace_id", "id");

-- CreateIndex
CREATE INDEX "runs_workspace_id_status_id_idx" ON "runs"("workspace_id", "status", "id");

-- CreateIndex
CREATE INDEX "runs_workspace_id_started_at_idx" ON "runs"("workspace_id", "started_at");

-- CreateIndex
CREATE INDEX "runs_workflow_id_id_idx" ON "runs"("workflow_id", "id");

-- CreateIndex
CREATE INDEX "runs_workflow_id_trigger_started_at_idx" ON "runs"("workflow_id", "trigger", "started_at");

-- CreateIndex
CREATE INDEX "runs_incident_id_id_idx" ON "runs"("incident_id", "id") WHERE (incident_id IS NOT NULL);

-- CreateIndex
CREATE INDEX "runs_trace_id_idx" ON "runs"("trace_id");

-- CreateIndex
CREATE UNIQUE INDEX "runs_workspace_id_idempotency_key_key" ON "runs"("workspace_id", "idempotency_key") WHERE (idempotency_key IS NOT NULL);

-- CreateIndex
CREATE INDEX "run_steps_due_at_idx" ON "run_steps"("due_at") WHERE (due_at IS NOT NULL);

-- CreateIndex
CREATE UNIQUE INDEX "run_steps_run_id_position_key" ON "run_steps"("run_id", "position");

-- CreateIndex
CREATE INDEX "run_files_run_id_idx" ON "run_files"("run_id");

-- CreateIndex
CREATE INDEX "deliveries_billed_idx" ON "deliveries"("workspace_id", "created_at") WHERE (units IS NOT NULL);

-- CreateIndex
CREATE INDEX "events_deployments_idx" ON "events"("workspace_id", "received_at", "id") WHERE (type ~* '^(deploy|change$|azure-devops[.]deployment[.])'::text);

-- CreateIndex
CREATE INDEX "alerts_workspace_id_id_idx" ON "alerts"("workspace_id", "id");

-- AddForeignKey
ALTER TABLE "analysis_providers" ADD CONSTRAINT "analysis_providers_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "connections" ADD CONSTRAINT "connections_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "incident_tickets" ADD CONSTRAINT "incident_tickets_incident_id_fkey" FOREIGN KEY ("incident_id") REFERENCES "incidents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "seen_services" ADD CONSTRAINT "seen_services_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "service_marks" ADD CONSTRAINT "service_marks_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "data_sources" ADD CONSTRAINT "data_sources_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "interface_states" ADD CONSTRAINT "interface_states_data_source_id_fkey" FOREIGN KEY ("data_source_id") REFERENCES "data_sources"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "interface_requests" ADD CONSTRAINT "interface_requests_data_source_id_fkey" FOREIGN KEY ("data_source_id") REFERENCES "data_sources"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "monitors" ADD CONSTRAINT "monitors_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "workflows" ADD CONSTRAINT "workflows_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_steps" ADD CONSTRAINT "run_steps_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_files" ADD CONSTRAINT "run_files_run_id_fkey" FOREIGN KEY ("run_id") REFERENCES "runs"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "run_file_chunks" ADD CONSTRAINT "run_file_chunks_file_id_fkey" FOREIGN KEY ("file_id") REFERENCES "run_files"("id") ON DELETE CASCADE ON UPDATE CASCADE;

