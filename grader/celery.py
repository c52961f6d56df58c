"""The Celery app. The database is the record and the broker only carries ids, so nothing here retries or waits."""

import gc
import os
import warnings

from celery import Celery, signals

from assignments.queues import FRESH, SWEEP_SECONDS

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "grader.settings")
os.environ.setdefault("CELERY_SKIP_CHECKS", "1")

# Celery fears root because of pickled messages. Ours are JSON, and hold only ids.
warnings.filterwarnings("ignore", "You're running the worker with superuser privileges")

app = Celery("grader")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.conf.update(
    task_default_queue=FRESH,
    task_ignore_result=True,
    task_publish_retry=False,
    task_time_limit=120,
    # A worker takes one message at a time, so nothing waits behind a slow answer while another worker is free.
    task_acks_late=True,
    worker_prefetch_multiplier=1,
    worker_enable_remote_control=False,
    worker_cancel_long_running_tasks_on_connection_loss=False,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    broker_channel_error_retry=True,
    beat_schedule={
        task: {"task": task, "schedule": SWEEP_SECONDS, "options": {"expires": 60}}
        for task in ("assignments.tasks.sweep", "grader.lti.tasks.sweep")
    },
    CELERY_DB_REUSE_MAX=10_000,
)
app.autodiscover_tasks()
app.set_default()


@signals.setup_logging.connect
def _keep_djangos_logging(**_details: object) -> None:
    """Any receiver of this signal stops Celery from configuring logging itself."""


@signals.worker_process_init.connect
def _spare_the_collector(**_details: object) -> None:
    """What is loaded by now lives for ever."""
    gc.freeze()
