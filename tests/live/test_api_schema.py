import subprocess
import sys

import pytest

from benchmarks.site import Site

pytestmark = [pytest.mark.live, pytest.mark.lms]

CHECKS = "not_a_server_error,status_code_conformance,content_type_conformance,response_schema_conformance,ignored_auth"
SMALL_COURSE = """
import random
from assignments.models import Regrade
from benchmarks import large_course
teacher, members, problems = large_course.make_course(3, 1, 2)
large_course.fill(problems[0], members, 2, random.Random(1))
Regrade.objects.create(version=problems[0].current_version(), stage="preview")
"""


def test_schemathesis_finds_no_fault():
    with Site(GRADER_SUBMISSIONS_PER_MINUTE="100000") as site:
        site.python(SMALL_COURSE)
        # Real ids, so that requests get past the 404 and into the services.
        (site.folder / "schemathesis.toml").write_text('[parameters]\n"path.id" = 1\n"path.member_id" = 2\n')
        command = [
            sys.executable,
            "-m",
            "schemathesis.cli",
            "run",
            f"{site.address}/api/v1/openapi.json",
            f"--checks={CHECKS}",
        ]
        command += [
            "--header",
            f"Authorization: Bearer {site.run('token', 'teacher')}",
            "--seed=1",
            "--max-examples=12",
        ]
        run = subprocess.run(
            [*command, "--phases=examples,fuzzing", "--no-color"], cwd=site.folder, capture_output=True, text=True
        )
        assert run.returncode == 0, run.stdout[-6000:] + run.stderr
        assert "Traceback" not in site.output
