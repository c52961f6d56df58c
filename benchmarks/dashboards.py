"""Every dashboard of a course with 2,000 students and 200,000 submissions, on PostgreSQL."""

import os
import random
import tempfile
from functools import partial
from pathlib import Path
from typing import Any

from benchmarks.site import postgres_database, site_environment
from benchmarks.timing import percentile, seconds


def run() -> None:
    with postgres_database() as url, tempfile.TemporaryDirectory() as folder:
        os.environ.update(site_environment(Path(folder), DATABASE_URL=url))
        import django

        django.setup()
        _measure()


def _measure() -> None:
    from django.db import connection
    from django.test import Client
    from django.urls import reverse

    from benchmarks import large_course
    from grader import upgrade

    upgrade.migrate()
    teacher, members, problems = large_course.make_course(students=2000, assignments=5, problems_each=4)
    chance = random.Random(1)
    for problem in problems:
        large_course.fill(problem, members, 5, chance)
        connection.cursor().execute("ANALYZE")
    connection.cursor().execute("VACUUM ANALYZE")
    course, problem = teacher.course_id, problems[5]
    wrong = problem.submissions.filter(run__verdict="incorrect").select_related("run").earliest("id")
    assert wrong.run
    pages: dict[str, list[Any]] = {
        **{name: [course] for name in ("course", "queue", "gradebook", "people", "audit")},
        **{name: [problem.assignment_id] for name in ("assignment", "look-alikes")},
        **{name: [problem.pk] for name in ("problem", "submissions")},
        "group": [wrong.run.version_id, wrong.run.mistake],
        "submission": [wrong.pk],
        "member": [members[0].pk],
    }
    client = Client(headers={"host": "localhost"})
    client.force_login(teacher.user)
    for name, arguments in pages.items():
        for query in ("", "?section=3&q=1")[: 1 + (name in ("course", "submissions"))]:
            address = reverse(f"staff-{name}", args=arguments) + query
            if client.get(address).status_code != 200:
                raise RuntimeError(f"{address} did not open.")
            times = [1000 * seconds(partial(client.get, address)) for _repeat in range(9)]
            print(f"{name + query:30} median {percentile(times, 0.5):4.0f} ms, worst of 9 {max(times):4.0f} ms")
    connection.close()
