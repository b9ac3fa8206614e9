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

-- CreateIndex
CREATE UNIQUE INDEX "analysis_providers_workspace_id_name_key" ON "analysis_providers"("workspace_id", "name");

-- CreateIndex
CREATE INDEX "analyses_workspace_id_id_idx" ON "analyses"("workspace_id", "id");

-- CreateIndex
CREATE INDEX "analyses_workspace_id_created_at_idx" ON "analyses"("workspace_id", "created_at");

-- CreateIndex
CREATE INDEX "analyses_incident_id_id_idx" ON "analyses"("incident_id", "id") WHERE (incident_id IS NOT NULL);

-- AddForeignKey
ALTER TABLE "analysis_providers" ADD CONSTRAINT "analysis_providers_workspace_id_fkey" FOREIGN KEY ("workspace_id") REFERENCES "workspaces"("id") ON DELETE CASCADE ON UPDATE CASCADE;

