"""When to ask for a result. In a rush, asking too soon takes the CPU from grading, and so makes everyone ask again."""

import time
from datetime import datetime
from functools import lru_cache

from django.utils import timezone

from assignments.models import Job, Run, Status
from assignments.queues import FRESH

_SOONEST, _LATEST = 0.08, 5.0
_STRAGGLERS = 2
"""So many runs may be waiting for the sweep, and say nothing about the queue."""


def seconds_to_wait(job: Job | None) -> float | None:
    """Until the queue should have reached the job; after that, ever longer. None if there is nothing to wait for."""
    if job is None or job.is_finished:
        return None
    waited = _age(job.created_at)
    ahead = 1.3 * _queue_delay(int(4 * time.monotonic())) - waited
    return round(min(max(ahead, waited, _SOONEST), _LATEST), 2)


@lru_cache(maxsize=1)
def _queue_delay(_quarter_second: int) -> float:
    pending = Run.objects.filter(finished_at=None, queue=FRESH, status=Status.PENDING).order_by("created_at")
    return sum(map(_age, pending.values_list("created_at", flat=True)[_STRAGGLERS : _STRAGGLERS + 1]))


def _age(moment: datetime) -> float:
    return (timezone.now() - moment).total_seconds()
