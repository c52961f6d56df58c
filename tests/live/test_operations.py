import json
import logging
import subprocess
import sys
import threading
import time
from urllib.parse import parse_qsl, urlsplit

import jwt
import pytest
import requests

from benchmarks.site import Site, wait_for
from grader.logs import JsonFormatter
from tests.grader.lti.stand_ins import key
from tests.loopback import serving

pytestmark = pytest.mark.live

EVERYTHING = """
import hashlib, json
from django.apps import apps
tables = [model for model in apps.get_models() if model._meta.app_label in ("accounts", "assignments", "lti")]
rows = [row for model in tables for row in model.objects.order_by("pk").values_list()]
print(len(rows), hashlib.sha256(json.dumps(rows, default=str, sort_keys=True).encode()).hexdigest())
"""


def test_a_backup_of_a_live_site_restores_whole_on_both_databases(cluster, tmp_path):
    first, second = str(tmp_path / "live.zip"), str(tmp_path / "from postgresql.zip")
    with Site(GRADER_SUBMISSIONS_PER_MINUTE="100000", GRADER_METRICS_TOKEN="secret") as live:
        live.python("from benchmarks.large_course import *; make_course(1, 1, 1)")
        api, is_done, results = live.api("s0"), threading.Event(), []
        stream = threading.Thread(
            target=lambda: [results.append(api.graded(1, "0*1")) for _ in iter(is_done.is_set, True)]
        )
        stream.start()
        wait_for(lambda: len(results) > 2)
        before = len(results)
        live.run("backup", first)
        is_done.set()
        stream.join()
        assert len(results) > before
        metrics = requests.get(f"{live.address}/metrics", headers={"Authorization": "Bearer secret"}, timeout=9).text
        assert all(
            f"\ngrader_{name}" in metrics
            for name in ("broker_up 1", "queue_depth{", "oldest_pending_run_seconds 0", "grading_seconds{", "outbox{")
        )
    on_postgresql, on_sqlite = Site(**cluster), Site()
    on_postgresql.run("restore", first)
    on_postgresql.run("backup", second)
    on_sqlite.run("restore", second)
    assert on_postgresql.python(EVERYTHING) == on_sqlite.python(EVERYTHING)
    with pytest.raises(RuntimeError, match="in use"):
        on_sqlite.run("restore", first)
    with on_postgresql:
        api.address = on_postgresql.address
        assert api("GET", f"/submissions/{results[0]['id']}") == results[0]
        assert api.graded(1, "(0+1)*01")["verdict"] == "correct"


def test_the_deployment_check_is_clean_behind_tls():
    site = Site(GRADER_URL="https://grader.invalid")
    site.run("migrate")
    command = [sys.executable, "-m", "django", "check", "--deploy", "--fail-level=WARNING"]
    assert "no issues" in subprocess.run(command, env=site.environment, capture_output=True, text=True).stdout


def test_logs_are_json_without_secrets():
    message = (
        "redis://:hunter2@host agt_hunter2 Bearer hunter2 eyJh.hunter2.x /reset/key/1-hunter2/ /lti/register/hunter2/"
    )
    entry = JsonFormatter().format(logging.makeLogRecord({"msg": message, "run": 7, "cause": message}))
    assert ("hunter2" in entry, json.loads(entry)["run"]) == (False, 7)


@pytest.mark.staff
def test_campus_sign_in_finds_the_account_that_a_roster_made():
    person = {"sub": "42", "email": "s01@example.org", "email_verified": True, "preferred_username": "other"}

    def provider(call):
        names = {
            "authorization_endpoint": "auth",
            "token_endpoint": "token",
            "userinfo_endpoint": "me",
            "jwks_uri": "keys",
        }
        claims = person | {"iss": origin, "aud": "grader", "exp": time.time() + 60}
        return 200, {
            "/token": {"access_token": "a", "id_token": jwt.encode(claims, key("campus"), "RS256", {"kid": "campus"})},
            "/me": person,
        }.get(call.path, {"issuer": origin, **{name: f"{origin}/{path}" for name, path in names.items()}})

    with (
        serving(provider) as origin,
        Site(GRADER_OIDC_ISSUER=origin, GRADER_OIDC_CLIENT_ID="grader", GRADER_OIDC_CLIENT_SECRET="s") as site,
    ):
        site.python(
            "from grader.accounts.models import User; User.objects.create_user('s01', 's01@example.org', "
            "name='Student 01')"
        )
        session = requests.Session()
        assert "Sign in with Campus" in session.get(f"{site.address}/accounts/login/").text
        form = {"csrfmiddlewaretoken": session.cookies["csrftoken"]}
        sent_to = session.post(f"{site.address}/accounts/oidc/campus/login/", form, allow_redirects=False).headers[
            "Location"
        ]
        asked = dict(parse_qsl(urlsplit(sent_to).query))
        assert "Student 01" in session.get(asked["redirect_uri"], params={"code": "c", "state": asked["state"]}).text
