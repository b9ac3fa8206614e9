# Needs POSTGRES_PASSWORD and TOCSIN_SECRET_KEY in a .env file beside it: see docs/installing.md.
name: tocsin

x-tocsin: &tocsin
  build: .
  init: true
  restart: unless-stopped
  stop_grace_period: 1m
  # Any other setting can be added to it.
  env_file: .env
  environment: &settings
    DATABASE_URL: postgres://tocsin:${POSTGRES_PASSWORD:?Set it in .env}@postgres/tocsin
    TOCSIN_SECRET_KEY: ${TOCSIN_SECRET_KEY:?Set it in .env}
    TOCSIN_URL: ${TOCSIN_URL:-http://127.0.0.1:3000}
  depends_on:
    migrate:
      condition: service_completed_successfully

services:
  postgres:
    image: postgres:18
    restart: unless-stopped
    environment:
      POSTGRES_USER: tocsin
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set it in .env}
    volumes:
      - database:/var/lib/postgresql
    healthcheck:
      # Over TCP, as the server that first sets up the database listens only on a socket.
      test: [CMD, pg_isready, --host=127.0.0.1, --username=tocsin]
      interval: 2s
      retries: 30

  migrate:
    <<: *tocsin
    command: migrate
    restart: 'no'
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *tocsin
    command: web
    ports:
      - 127.0.0.1:3000:3000
    healthcheck:
      test:
        [CMD, node, -e, "fetch('http://127.0.0.1:3000/api/health').then((r) => process.exit(r.ok ? 0 : 1))"]
      interval: 30s
      start_period: 30s

  worker:
    <<: *tocsin
    command: worker
    environment:
      <<: *settings
      # So that monitors of names that do not resolve hold up no message.
      UV_THREADPOOL_SIZE: 64
    deploy:
      replicas: 2

volumes:
  database:
