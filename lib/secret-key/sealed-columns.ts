/** A column that holds values encrypted under the secret key. */
export interface SealedColumn {
  table: string;
  column: string;
  /** SQL for the owner that the row's values are sealed to. */
  owner: string;
  /** For a JSON list of objects, the key under which each may hold a sealed value. */
  inside?: string;
}

/** All that a change of key encrypts anew. A test holds this list to the schema. */
export const SEALED_COLUMNS: SealedColumn[] = [
  { table: 'installation', column: 'sealed_key_check', owner: `'installation'` },
  { table: 'channels', column: 'sealed_config', owner: `'channel/' || id || '/config'` },
  { table: 'channels', column: 'sealed_vault', owner: `'channel/' || id || '/vault'` },
  {
    table: 'recipients',
    column: 'contact_methods',
    owner: `'recipient/' || id || '/address'`,
    inside: 'sealedAddress',
  },
  { table: 'deliveries', column: 'sealed_address', owner: `'recipient/' || recipient_id || '/address'` },
  { table: 'connections', column: 'sealed_config', owner: `'connection/' || id` },
  { table: 'data_sources', column: 'sealed_password', owner: `'data-source/' || id` },
  { table: 'monitors', column: 'sealed_config', owner: `'monitor/' || id || '/config'` },
  { table: 'workflows', column: 'sealed_secrets', owner: `'workflow/' || id` },
  { table: 'runs', column: 'sealed_secrets', owner: `'run/' || id` },
  { table: 'sources', column: 'sealed_secret', owner: `'source/' || id` },
  { table: 'source_requests', column: 'sealed_link', owner: `'source-request/' || id` },
  { table: 'analysis_providers', column: 'sealed_api_key', owner: `'analysis-provider/' || id` },
  { table: 'single_sign_on', column: 'sealed_client_secret', owner: `'single-sign-on/client-secret'` },
];
