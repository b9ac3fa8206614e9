-- For searching titles. It is a trusted extension, so the owner of the database may create it.
CREATE EXTENSION IF NOT EXISTS pg_trgm;

-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "role" AS ENUM ('viewer', 'responder', 'admin');

-- CreateEnum
CREATE TYPE "pause_reason" AS ENUM ('credential', 'failures');

-- CreateEnum
CREATE TYPE "delivery_status" AS ENUM ('pending', 'retrying', 'held', 'delivered', 'failed', 'suppressed');

-- CreateEnum
CREATE TYPE "severity" AS ENUM ('info', 'warning', 'critical');

-- CreateEnum
CREATE TYPE "incident_status" AS ENUM ('open', 'acknowledged', 'resolved', 'closed');

-- CreateEnum
CREATE TYPE "role_source" AS ENUM ('manual', 'group', 'default');

-- CreateTable
CREATE TABLE "workspaces" (
    "id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "revision" INTEGER NOT NULL DEFAULT 0,
    "last_incident_number" INTEGER NOT NULL DEFAULT 0,
    "require_verified_addresses" BOOLEAN NOT NULL DEFAULT false,
    "noise" JSONB NOT NULL DEFAULT '{}',
    "quotas" JSONB NOT NULL DEFAULT '{}',
    "retention_days" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "workspaces_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "users" (
    "id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "password_hash" TEXT,
    "operator" BOOLEAN NOT NULL DEFAULT false,
    "session_epoch" INTEGER NOT NULL DEFAULT 0,
    "oidc_issuer" TEXT,
    "oidc_subject" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "memberships" (
    "workspace_id" UUID NOT NULL,
    "user_id" UUID NOT NULL,
    "role" "role" NOT NULL,
    "role_source" "role_source" NOT NULL DEFAULT 'manual',
    "disabled_at" TIMESTAMPTZ(3),
    "last_sign_in_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "memberships_pkey" PRIMARY KEY ("workspace_id","user_id")
);

-- CreateTable
CREATE TABLE "api_keys" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "token_hash" TEXT NOT NULL,
    "hint" TEXT NOT NULL,
    "operator" BOOLEAN NOT NULL DEFAULT false,
    "path_prefixes" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "expires_at" TIMESTAMPTZ(3),
    "last_used_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),
    "creator_type" TEXT NOT NULL,
    "creator_id" TEXT,
    "creator_name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "audit_entries" (
    "id" UUID NOT NULL,
    "workspace_id" UUID,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "actor_type" TEXT NOT NULL,
    "actor_id" TEXT,
    "actor_name" TEXT NOT NULL,
    "ip_address" TEXT,
    "action" TEXT NOT NULL,
    "target_id" TEXT,
    "target_name" TEXT,
    "changes" JSONB,

    CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "channels" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "enabled" BOOLEAN NOT NULL,
    "filter" JSONB,
    "card" JSONB NOT NULL,
    "sealed_config" TEXT NOT NULL,
    "sealed_vault" TEXT NOT NULL,
    "fallback_channel_id" UUID,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "channels_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "channel_states" (
    "channel_id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "pace_full_at" TIMESTAMPTZ(3),
    "blocked_until" TIMESTAMPTZ(3),
    "failure_streak" INTEGER NOT NULL DEFAULT 0,
    "last_success_at" TIMESTAMPTZ(3),
    "last_failure_at" TIMESTAMPTZ(3),
    "diagnosis" JSONB,
    "paused_at" TIMESTAMPTZ(3),
    "pause_reason" "pause_reason",
    "probe_at" TIMESTAMPTZ(3),

    CONSTRAINT "channel_states_pkey" PRIMARY KEY ("channel_id")
);

-- CreateTable
CREATE TABLE "channel_usage" (
    "channel_id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "month" DATE NOT NULL,
    "units" INTEGER NOT NULL,
    "cost" DECIMAL(14,6) NOT NULL,

    CONSTRAINT "channel_usage_pkey" PRIMARY KEY ("channel_id","month")
);

-- CreateTable
CREATE TABLE "address_verifications" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "address" TEXT NOT NULL,
    "code_hash" TEXT,
    "link_token_hash" TEXT,
    "wrong_guesses" INTEGER NOT NULL DEFAULT 0,
    "sent_at" TIMESTAMPTZ(3) NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "verified_at" TIMESTAMPTZ(3),

    CONSTRAINT "address_verifications_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "deliveries" (
    "id" UUID NOT NULL,
    "number" BIGSERIAL NOT NULL,
    "workspace_id" UUID NOT NULL,
    "channel_id" UUID,
    "channel_name" TEXT NOT NULL,
    "channel_kind" TEXT NOT NULL,
    "address" TEXT,
    "sealed_address" TEXT,
    "recipient_id" UUID,
    "recipient_name" TEXT,
    "is_page" BOOLEAN NOT NULL DEFAULT false,
    "event_id" UUID NOT NULL,
    "incident_id" UUID,
    "trace_id" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "severity" "severity" NOT NULL,
    "snapshot" JSONB,
    "status" "delivery_status" NOT NULL,
    "hold_reason" TEXT,
    "diagnosis" JSONB,
    "attempt_count" INTEGER NOT NULL DEFAULT 0,
    "replayed_after" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "due_at" TIMESTAMPTZ(3),
    "give_up_at" TIMESTAMPTZ(3),
    "finished_at" TIMESTAMPTZ(3),
    "lease_id" UUID,
    "lease_until" TIMESTAMPTZ(3),
    "receipt" TEXT,
    "provider_ref" JSONB,
    "warnings" JSONB,
    "units" INTEGER,
    "cost" DECIMAL(14,6),
    "digest_id" UUID,
    "fallback_for_id" UUID,

    CONSTRAINT "deliveries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "attempts" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "delivery_id" UUID NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "duration_ms" INTEGER NOT NULL,
    "request" JSONB,
    "reply_status" INTEGER,
    "reply_excerpt" TEXT,
    "diagnosis" JSONB,

    CONSTRAINT "attempts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "events" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "trace_id" TEXT NOT NULL,
    "received_at" TIMESTAMPTZ(3) NOT NULL,
    "source" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "body" TEXT,
    "severity" "severity" NOT NULL,
    "status" TEXT,
    "dedup_key" TEXT,
    "group_key" TEXT,
    "labels" JSONB NOT NULL,
    "fields" JSONB NOT NULL,
    "url" TEXT,
    "findings" JSONB,
    "shortened" JSONB,
    "outcome" TEXT NOT NULL,
    "skipped" JSONB,
    "incident_id" UUID,

    CONSTRAINT "events_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "alerts" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "incident_id" UUID NOT NULL,
    "source" TEXT NOT NULL,
    "dedup_key" TEXT NOT NULL,
    "title" TEXT NOT NULL,
    "severity" "severity" NOT NULL,
    "event_count" INTEGER NOT NULL,
    "fired_at" TIMESTAMPTZ(3) NOT NULL,
    "last_seen_at" TIMESTAMPTZ(3) NOT NULL,
    "flapping_until" TIMESTAMPTZ(3),
    "settle_at" TIMESTAMPTZ(3),
    "expires_at" TIMESTAMPTZ(3),
    "resolved_at" TIMESTAMPTZ(3),

    CONSTRAINT "alerts_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "incidents" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "source" TEXT NOT NULL,
    "group_key" TEXT,
    "event_id" UUID NOT NULL,
    "title" TEXT NOT NULL,
    "severity" "severity" NOT NULL,
    "status" "incident_status" NOT NULL,
    "alert_count" INTEGER NOT NULL,
    "firing_count" INTEGER NOT NULL,
    "opened_at" TIMESTAMPTZ(3) NOT NULL,
    "acknowledged_at" TIMESTAMPTZ(3),
    "acknowledged_by" TEXT,
    "resolved_at" TIMESTAMPTZ(3),
    "resolved_by" TEXT,
    "closed_at" TIMESTAMPTZ(3),
    "assignee" TEXT,
    "told_at" TIMESTAMPTZ(3),
    "mute" JSONB,
    "announce_at" TIMESTAMPTZ(3),
    "escalation" JSONB,
    "escalate_at" TIMESTAMPTZ(3),
    "reopen_at" TIMESTAMPTZ(3),
    "due_at" TIMESTAMPTZ(3),

    CONSTRAINT "incidents_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "timeline_entries" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "incident_id" UUID NOT NULL,
    "position" BIGSERIAL NOT NULL,
    "at" TIMESTAMPTZ(3) NOT NULL,
    "type" TEXT NOT NULL,
    "actor_name" TEXT,
    "summary" TEXT NOT NULL,
    "skipped" JSONB,

    CONSTRAINT "timeline_entries_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "idempotency_keys" (
    "workspace_id" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "request_hash" TEXT NOT NULL,
    "receipts" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "idempotency_keys_pkey" PRIMARY KEY ("workspace_id","key")
);

-- CreateTable
CREATE TABLE "recipients" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "email" TEXT,
    "time_zone" TEXT NOT NULL,
    "contact_methods" JSONB NOT NULL,
    "rules" JSONB NOT NULL,
    "quiet_hours" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "recipients_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "teams" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "recipient_ids" UUID[],
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "teams_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "invitations" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "role" "role" NOT NULL,
    "token_hash" TEXT NOT NULL,
    "issuer_id" TEXT,
    "issuer_name" TEXT NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "password_resets" (
    "token_hash" TEXT NOT NULL,
    "user_id" UUID NOT NULL,
    "workspace_id" UUID,
    "issuer_id" TEXT,
    "recovery" BOOLEAN NOT NULL DEFAULT false,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "password_resets_pkey" PRIMARY KEY ("token_hash")
);

-- CreateTable
CREATE TABLE "single_sign_on" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "settings" JSONB NOT NULL,
    "sealed_client_secret" TEXT NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "single_sign_on_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "opsgenie_requests" (
    "id" UUID NOT NULL,
    "source_id" UUID NOT NULL,
    "processed_at" TIMESTAMPTZ(3) NOT NULL,
    "action" TEXT NOT NULL,
    "success" BOOLEAN NOT NULL,
    "status" TEXT NOT NULL,
    "alias" TEXT,
    "incident_id" UUID,

    CONSTRAINT "opsgenie_requests_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "escalation_policies" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "filter" JSONB NOT NULL,
    "steps" JSONB NOT NULL,
    "repeat" INTEGER NOT NULL,
    "acknowledgement_timeout_seconds" INTEGER,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "escalation_policies_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "silences" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "filter" JSONB NOT NULL,
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "ends_at" TIMESTAMPTZ(3),
    "created_by" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "silences_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "inhibitions" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "parent" JSONB NOT NULL,
    "dependants" JSONB NOT NULL,
    "same_labels" TEXT[],
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "inhibitions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "grouping_rules" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "filter" JSONB NOT NULL,
    "labels" TEXT[],
    "wait_seconds" INTEGER NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "grouping_rules_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "schedules" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "time_zone" TEXT NOT NULL,
    "layers" JSONB NOT NULL,
    "announce_handovers" BOOLEAN NOT NULL DEFAULT true,
    "handover_due_at" TIMESTAMPTZ(3) NOT NULL,
    "last_on_call_ids" UUID[],
    "feed_token_hash" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "schedules_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "schedule_overrides" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "schedule_id" UUID NOT NULL,
    "recipient_id" UUID NOT NULL,
    "starts_at" TIMESTAMPTZ(3) NOT NULL,
    "ends_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "schedule_overrides_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "installation" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "sealed_key_check" TEXT NOT NULL,
    "setup_token_hash" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "installation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "locks" (
    "name" TEXT NOT NULL,
    "holder" UUID NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "locks_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "rate_counters" (
    "key" TEXT NOT NULL,
    "used" INTEGER NOT NULL,
    "resets_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "rate_counters_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "sources" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "enabled" BOOLEAN NOT NULL,
    "labels" JSONB NOT NULL,
    "mapping" JSONB NOT NULL,
    "verification" JSONB NOT NULL,
    "sealed_secret" TEXT,
    "token_hash" TEXT NOT NULL,
    "token_hint" TEXT NOT NULL,
    "previous_token_hash" TEXT,
    "previous_token_until" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "updated_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "sources_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "source_requests" (
    "id" UUID NOT NULL,
    "workspace_id" UUID NOT NULL,
    "source_id" UUID NOT NULL,
    "received_at" TIMESTAMPTZ(3) NOT NULL,
    "method" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "format" TEXT,
    "reason" TEXT,
    "delivery_id" TEXT,
    "headers" JSONB NOT NULL,
    "body" TEXT NOT NULL,
    "body_bytes" INTEGER NOT NULL,
    "is_whole" BOOLEAN NOT NULL,
    "event_count" INTEGER NOT NULL,
    "events" JSONB NOT NULL,
    "taken_keys" JSONB NOT NULL,
    "sealed_link" TEXT,
    "replayed_at" TIMESTAMPTZ(3),

    CONSTRAINT "source_requests_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "source_runs" (
    "source_id" UUID NOT NULL,
    "dedup_key" TEXT NOT NULL,
    "workspace_id" UUID NOT NULL,
    "position" BIGINT NOT NULL,
    "seen_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "source_runs_pkey" PRIMARY KEY ("source_id","dedup_key")
);

-- CreateTable
CREATE TABLE "process_heartbeats" (
    "id" UUID NOT NULL,
    "role" TEXT NOT NULL,
    "host" TEXT NOT NULL,
    "pid" INTEGER NOT NULL,
    "version" TEXT NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "seen_at" TIMESTAMPTZ(3) NOT NULL,
    "memory_bytes" DOUBLE PRECISION NOT NULL,
    "event_loop_lag_ms" INTEGER NOT NULL,
    "queue_seen_at" TIMESTAMPTZ(3),
    "queue_lag_ms" INTEGER,

    CONSTRAINT "process_heartbeats_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "metric_totals" (
    "name" TEXT NOT NULL,
    "labels" TEXT NOT NULL,
    "value" DOUBLE PRECISION NOT NULL,

    CONSTRAINT "metric_totals_pkey" PRIMARY KEY ("name","labels")
);

-- CreateTable
CREATE TABLE "health_checks" (
    "name" TEXT NOT NULL,
    "checked_at" TIMESTAMPTZ(3) NOT NULL,
    "degraded_at" TIMESTAMPTZ(3),
    "changing_since" TIMESTAMPTZ(3),

    CONSTRAINT "health_checks_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "outgoing_heartbeat" (
    "id" INTEGER NOT NULL DEFAULT 1,
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "outcome" TEXT,
    "reason" TEXT,
    "sent_at" TIMESTAMPTZ(3),

    CONSTRAINT "outgoing_heartbeat_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "usage_totals" (
    "workspace_id" UUID NOT NULL,
    "month" DATE NOT NULL,
    "subject" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "count" BIGINT NOT NULL,
    "delivered" BIGINT NOT NULL,
    "failed" BIGINT NOT NULL,
    "billed" BIGINT NOT NULL,
    "units" BIGINT NOT NULL,
    "cost" DECIMAL(18,6) NOT NULL,

    CONSTRAINT "usage_totals_pkey" PRIMARY KEY ("workspace_id","month","subject","kind")
);

-- CreateTable
CREATE TABLE "sms_counts" (
    "workspace_id" UUID NOT NULL,
    "month" DATE NOT NULL,
    "count" INTEGER NOT NULL,
    "warned_of" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "sms_counts_pkey" PRIMARY KEY ("workspace_id","month")
);

-- CreateTable
CREATE TABLE "deleted_workspaces" (
    "id" UUID NOT NULL,
    "deleted_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "deleted_workspaces_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "users_email_key" ON "users"("email");

-- CreateIndex
CREATE UNIQUE INDEX "users_oidc_issuer_oidc_subject_key" ON "users"("oidc_issuer", "oidc_subject");

-- CreateIndex
CREATE INDEX "memberships_user_id_idx" ON "memberships"("user_id");

-- CreateIndex
CREATE UNIQUE INDEX "api_keys_token_hash_key" ON "api_keys"("token_hash");

-- CreateIndex
CREATE INDEX "api_keys_workspace_id_id_idx" ON "api_keys"("workspace_id", "id");

-- CreateIndex
CREATE INDEX "audit_entries_workspace_id_id_idx" ON "audit_entries"("workspace_id", "id");

-- CreateIndex
CREATE UNIQUE INDEX "channels_workspace_id_name_key" ON "channels"("workspace_id", "name");

-- CreateIndex
CREATE UNIQUE INDEX "address_verifications_link_token_hash_key" ON "address_verifications"("link_token_hash");

-- CreateIndex
CREATE UNIQUE INDEX "address_verifications_workspace_id_address_key" ON "address_verifications"("workspace_id", "address");

-- CreateIndex
CREATE INDEX "deliveries_workspace_id_id_idx" ON "deliveries"("workspace_id", "id");

-- CreateIndex
CREATE INDEX "deliveries_workspace_id_severity_id_idx" ON "deliveries"("workspace_id", "severity", "id");

-- CreateIndex
CREATE INDEX "deliveries_created_at_idx" ON "deliveries" USING BRIN ("created_at");

-- CreateIndex
CREATE INDEX "deliveries_channel_id_id_idx" ON "deliveries"("channel_id", "id");

-- CreateIndex
CREATE INDEX "deliveries_event_id_idx" ON "deliveries"("event_id");

-- CreateIndex
CREATE INDEX "deliveries_recipient_id_id_idx" ON "deliveries"("recipient_id", "id") WHERE (recipient_id IS NOT NULL);

-- CreateIndex
CREATE INDEX "deliveries_incident_id_channel_id_number_idx" ON "deliveries"("incident_id", "channel_id", "number") WHERE (incident_id IS NOT NULL);

-- CreateIndex
CREATE INDEX "deliveries_due_idx" ON "deliveries"("channel_id", "severity" DESC, "due_at", "number") WHERE (due_at IS NOT NULL);

-- CreateIndex
CREATE INDEX "deliveries_workspace_id_status_id_idx" ON "deliveries"("workspace_id", "status", "id");

-- CreateIndex
CREATE INDEX "deliveries_failed_idx" ON "deliveries"("workspace_id", "finished_at") WHERE (status = 'failed'::delivery_status);

-- CreateIndex
CREATE INDEX "deliveries_digest_id_idx" ON "deliveries"("digest_id") WHERE (digest_id IS NOT NULL);

-- CreateIndex
CREATE INDEX "attempts_delivery_id_idx" ON "attempts"("delivery_id");

-- CreateIndex
CREATE INDEX "events_workspace_id_id_idx" ON "events"("workspace_id", "id");

-- CreateIndex
CREATE INDEX "events_workspace_id_outcome_id_idx" ON "events"("workspace_id", "outcome", "id");

-- CreateIndex
CREATE INDEX "events_workspace_id_severity_id_idx" ON "events"("workspace_id", "severity", "id");

-- CreateIndex
CREATE INDEX "events_trace_id_idx" ON "events"("trace_id");

-- CreateIndex
CREATE INDEX "events_dedup_key_idx" ON "events"("dedup_key") WHERE (dedup_key IS NOT NULL);

-- CreateIndex
CREATE INDEX "events_title_idx" ON "events" USING GIN ("title" gin_trgm_ops);

-- CreateIndex
CREATE INDEX "events_incident_id_id_idx" ON "events"("incident_id", "id") WHERE (incident_id IS NOT NULL);

-- CreateIndex
CREATE INDEX "alerts_incident_id_idx" ON "alerts"("incident_id");

-- CreateIndex
CREATE INDEX "alerts_workspace_id_source_dedup_key_resolved_at_idx" ON "alerts"("workspace_id", "source", "dedup_key", "resolved_at") WHERE (resolved_at IS NOT NULL);

-- CreateIndex
CREATE INDEX "alerts_settle_at_idx" ON "alerts"("settle_at") WHERE (settle_at IS NOT NULL);

-- CreateIndex
CREATE INDEX "alerts_expires_at_idx" ON "alerts"("expires_at") WHERE ((expires_at IS NOT NULL) AND (resolved_at IS NULL));

-- CreateIndex
CREATE UNIQUE INDEX "alerts_workspace_id_source_dedup_key_key" ON "alerts"("workspace_id", "source", "dedup_key") WHERE (resolved_at IS NULL);

-- CreateIndex
CREATE INDEX "incidents_workspace_id_status_number_idx" ON "incidents"("workspace_id", "status", "number");

-- CreateIndex
CREATE INDEX "incidents_workspace_id_severity_number_idx" ON "incidents"("workspace_id", "severity", "number");

-- CreateIndex
CREATE INDEX "incidents_due_at_idx" ON "incidents"("due_at") WHERE (due_at IS NOT NULL);

-- CreateIndex
CREATE INDEX "incidents_event_id_idx" ON "incidents"("event_id");

-- CreateIndex
CREATE UNIQUE INDEX "incidents_workspace_id_number_key" ON "incidents"("workspace_id", "number");

-- CreateIndex
CREATE UNIQUE INDEX "incidents_workspace_id_source_group_key_key" ON "incidents"("workspace_id", "source", "group_key") WHERE ((resolved_at IS NULL) AND (group_key IS NOT NULL));

-- CreateIndex
CREATE INDEX "timeline_entries_incident_id_position_idx" ON "timeline_entries"("incident_id", "position");

-- CreateIndex
CREATE INDEX "idempotency_keys_created_at_idx" ON "idempotency_keys"("created_at");

-- CreateIndex
CREATE UNIQUE INDEX "recipients_workspace_id_name_key" ON "recipients"("workspace_id", "name");

-- CreateIndex
CREATE UNIQUE INDEX "teams_workspace_id_name_key" ON "teams"("workspace_id", "name");

-- CreateIndex
CREATE UNIQUE INDEX "invitations_token_hash_key" ON "invitations"("token_hash");

-- CreateIndex
CREATE UNIQUE INDEX "invitations_workspace_id_email_key" ON "invitations"("workspace_id", "email");

-- CreateIndex
CREATE INDEX "password_resets_user_id_idx" ON "password_resets"("user_id");

-- CreateIndex
CREATE INDEX "opsgenie_requests_source_id_idx" ON "opsgenie_requests"("source_id");

-- CreateIndex
CREATE INDEX "opsgenie_requests_processed_at_idx" ON "opsgenie_requests"("processed_at");

-- CreateIndex
CREATE UNIQUE INDEX "escalation_policies_workspace_id_name_key" ON "escalation_policies"("workspace_id", "name");

-- CreateIndex
CREATE INDEX "silences_workspace_id_idx" ON "silences"("workspace_id");

-- CreateIndex
CREATE UNIQUE INDEX "inhibitions_workspace_id_name_key" ON "inhibitions"("workspace_id", "name");

-- CreateIndex
CREATE UNIQUE INDEX "grouping_rules_workspace_id_name_key" ON "grouping_rules"("workspace_id", "name");

-- CreateIndex
CREATE UNIQUE INDEX "schedules_feed_token_hash_key" ON "schedules"("feed_token_hash");

-- CreateIndex
CREATE INDEX "schedules_handover_due_at_idx" ON "schedules"("handover_due_at");

-- CreateIndex
CREATE UNIQUE INDEX "schedules_workspace_id_name_key" ON "schedules"("workspace_id", "name");

-- CreateIndex
CREATE INDEX "schedule_overrides_schedule_id_idx" ON "schedule_overrides"("schedule_id");

-- CreateIndex
CREATE UNIQUE INDEX "sources_token_hash_key" ON "sources"("token_hash");

-- CreateIndex
CREATE UNIQUE INDEX "sources_previous_token_hash_key" ON "sources"("previous_token_hash");

-- CreateIndex
CREATE UNIQUE INDEX "sources_workspace_id_name_key" ON "sources"("workspace_id", "name");

-- CreateIndex
CREATE INDEX "source_requests_source_id_id_idx" ON "source_requests"("source_id", "id");

-- CreateIndex
CREATE INDEX "source_requests_source_id_outcome_id_idx" ON "source_requests"("source_id", "outcome", "id");

-- CreateIndex
CREATE INDEX "source_requests_received_at_idx" ON "source_requests"("received_at");

-- CreateIndex
CREATE INDEX "source_runs_seen_at_idx" ON "source_runs"("seen_at");

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "channels" ADD CONSTRAINT "channels_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "channels" ADD CONSTRAINT "channels_fallback_channel_id_fkey" FOREIGN KEY ("fallback_channel_id") REFERENCES "channels"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "channel_states" ADD CONSTRAINT "channel_states_channel_id_fkey" FOREIGN KEY ("channel_id") REFERENCES "channels"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "channel_usage" ADD CONSTRAINT "channel_usage_channel_id_fkey" FOREIGN KEY ("channel_id") REFERENCES "channels"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "address_verifications" ADD CONSTRAINT "address_verifications_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "deliveries" ADD CONSTRAINT "deliveries_event_id_fkey" FOREIGN KEY ("event_id") REFERENCES "events"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "attempts" ADD CONSTRAINT "attempts_delivery_id_fkey" FOREIGN KEY ("delivery_id") REFERENCES "deliveries"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "alerts" ADD CONSTRAINT "alerts_incident_id_fkey" FOREIGN KEY ("incident_id") REFERENCES "incidents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "incidents" ADD CONSTRAINT "incidents_event_id_fkey" FOREIGN KEY ("event_id") REFERENCES "events"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "timeline_entries" ADD CONSTRAINT "timeline_entries_incident_id_fkey" FOREIGN KEY ("incident_id") REFERENCES "incidents"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "recipients" ADD CONSTRAINT "recipients_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "teams" ADD CONSTRAINT "teams_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "invitations" ADD CONSTRAINT "invitations_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "password_resets" ADD CONSTRAINT "password_resets_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "password_resets" ADD CONSTRAINT "password_resets_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "opsgenie_requests" ADD CONSTRAINT "opsgenie_requests_source_id_fkey" FOREIGN KEY ("source_id") REFERENCES "sources"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "escalation_policies" ADD CONSTRAINT "escalation_policies_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "silences" ADD CONSTRAINT "silences_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "inhibitions" ADD CONSTRAINT "inhibitions_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "grouping_rules" ADD CONSTRAINT "grouping_rules_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedules" ADD CONSTRAINT "schedules_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "schedule_overrides" ADD CONSTRAINT "schedule_overrides_schedule_id_fkey" FOREIGN KEY ("schedule_id") REFERENCES "schedules"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "sources" ADD CONSTRAINT "sources_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "source_runs" ADD CONSTRAINT "source_runs_source_id_fkey" FOREIGN KEY ("source_id") REFERENCES "sources"("id") ON DELETE CASCADE ON UPDATE CASCADE;

