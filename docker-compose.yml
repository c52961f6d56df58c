# Put GRADER_SECRET_KEY and POSTGRES_PASSWORD in .env first; docs/operations.md says how.

x-grader: &grader
  build: .
  image: automata-grader
  restart: unless-stopped
  init: true
  environment:
    DATABASE_URL: postgres://grader:${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}@postgres/grader
    REDIS_URL: redis://redis:6379/0
    GRADER_SECRET_KEY: ${GRADER_SECRET_KEY:?Set GRADER_SECRET_KEY in .env}
    # Those with no value here are passed on from .env, if it sets them.
    GRADER_URL:
    GRADER_PROXY_COUNT:
    GRADER_SUBMISSIONS_PER_MINUTE:
    GRADER_METRICS_TOKEN:
    GRADER_LOG_LEVEL:
    GRADER_EMAIL_URL:
    GRADER_EMAIL_FROM:
    GRADER_OIDC_ISSUER:
    GRADER_OIDC_NAME:
    GRADER_OIDC_CLIENT_ID:
    GRADER_OIDC_CLIENT_SECRET:
  volumes:
    - data:/data
  depends_on:
    migrate: { condition: service_completed_successfully }
    redis: { condition: service_healthy }
  healthcheck:
    test: [CMD, grader, health, workers]
    interval: 30s
    start_period: 30s

services:
  migrate:
    <<: *grader
    command: [grader, migrate]
    restart: "no"
    depends_on:
      postgres: { condition: service_healthy }
    healthcheck: { disable: true }

  web:
    <<: *grader
    command: [gunicorn, grader.wsgi, --config, "python:grader.gunicorn", --workers, "3", --bind, "0.0.0.0:8000"]
    ports:
      - 127.0.0.1:8000:8000
    healthcheck:
      test: [CMD, grader, health, web, --port, "8000"]
      interval: 10s
      start_period: 30s

  worker:
    <<: *grader
    command: [celery, --app=grader.celery, --quiet, worker, --queues=fresh, --concurrency=2]

  slow-worker:
    <<: *grader
    command: [nice, -n, "5", celery, --app=grader.celery, --quiet, worker, --queues=slow, --concurrency=1]

  beat:
    <<: *grader
    command: [celery, --app=grader.celery, --quiet, beat, "--scheduler=celery.beat:Scheduler"]

  postgres:
    image: postgres:17
    restart: unless-stopped
    environment:
      POSTGRES_USER: grader
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?Set POSTGRES_PASSWORD in .env}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, grader]
      interval: 5s

  redis:
    image: valkey/valkey:8
    restart: unless-stopped
    # It carries only ids, and the sweep sends again whatever it loses, so it keeps nothing on disk.
    command: [valkey-server, --save, "", --appendonly, "no"]
    healthcheck:
      test: [CMD, valkey-cli, ping]
      interval: 5s

volumes:
  data:
  database:
