"""The real thing: HTTP, a broker and worker processes."""

import json
import os
import shutil
import signal
import stat
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest
import yaml

from benchmarks.site import Api, Site, free_port, site_environment, wait_for
from tests.checker.samples import jflap
from tests.test_docs import blocks

pytestmark = pytest.mark.live
ROOT = Path(__file__).parents[2]


def assert_grades(api):
    (problem,) = api("GET", "/problems?slug=ends-in-01")["items"]
    for source in ("(0+1)*1", jflap((0, "0,1", 0), (0, "1", 1))):
        result = api.graded(problem["id"], source)
        assert (result["verdict"], result["extra"], result["missing"]) == ("incorrect", ["1"], None)


def test_the_demo_from_a_wheel_grades_stops_cleanly_and_starts_again(tmp_path):
    uv = [sys.executable, "-m", "uv"]
    subprocess.run([*uv, "build", "--quiet", "--wheel", "--out-dir", tmp_path, ROOT], check=True)
    subprocess.run(
        [*uv, "pip", "install", "--quiet", "--no-deps", "--target", tmp_path / "lib", *tmp_path.glob("*.whl")],
        check=True,
    )
    with Site("demo", PYTHONPATH=str(tmp_path / "lib")) as site:
        assert site.python("import assignments; print(assignments.__file__)").startswith(str(tmp_path))
        api, password = site.api("student"), site.password("student")
        assert_grades(api)
        assert all(
            api.session.get(site.address + path).ok
            for path in ("/accounts/login/", "/static/assignments/js/editor/editor.js")
        )
        (broker,) = site.descendants("valkey-server")
        assert not broker.net_connections("inet")
        assert stat.S_IMODE((site.folder / "data/run/broker.sock").stat().st_mode) == 0o600
        with pytest.raises(RuntimeError, match="already running"):
            site.run("serve", "--port", "0")
        for number in (signal.SIGINT, signal.SIGTERM):
            children = site.descendants()
            site.process.send_signal(number)
            assert site.process.wait(30) == 0
            assert not [child for child in psutil.wait_procs(children, 2)[1] if child.status() != psutil.STATUS_ZOMBIE]
            assert "Traceback" not in site.output
            if number == signal.SIGINT:
                site.start()
                assert (site.password("student"), api("GET", "/courses")["count"]) == (password, 1)


def test_the_compose_file_is_valid_and_has_no_default_secret(tmp_path):
    if not shutil.which("docker-compose"):
        pytest.skip("docker-compose is not installed.")
    command = [
        shutil.which("docker-compose"),
        "--file",
        ROOT / "docker-compose.yml",
        "--project-directory",
        tmp_path,
        "config",
    ]
    secrets = {"GRADER_SECRET_KEY": "x", "POSTGRES_PASSWORD": "y"}
    assert subprocess.run(command, env=secrets, capture_output=True).returncode == 0
    assert all(subprocess.run(command, env={name: "x"}, capture_output=True).returncode for name in secrets)


def test_the_compose_files_own_commands_grade_on_postgresql_and_redis(cluster, tmp_path):
    services = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
    environment, port = site_environment(tmp_path, GRADER_SECRET_KEY="k" * 50, **cluster), str(free_port())
    environment["PATH"] = f"{Path(sys.executable).parent}:{environment['PATH']}"

    def here(command):
        return [part.replace("0.0.0.0", "127.0.0.1").replace("8000", port) for part in command]

    def run(*command):
        return subprocess.run(here(command), env=environment, cwd=tmp_path, capture_output=True, text=True)

    assert "/setup/?code=" in run(*services["migrate"]["command"]).stdout
    assert run(*services["worker"]["healthcheck"]["test"][1:]).returncode == 1
    run("python", "-c", "import django; django.setup(); from benchmarks.large_course import *; make_course(1, 1, 1)")
    with ExitStack() as stack:
        for name in ("web", "worker", "slow-worker", "beat"):
            process = stack.enter_context(
                subprocess.Popen(here(services[name]["command"]), env=environment, cwd=tmp_path)
            )
            stack.callback(process.terminate)
        for name in ("web", "worker"):
            wait_for(lambda name=name: run(*services[name]["healthcheck"]["test"][1:]).returncode == 0)
        assert_grades(Api(f"http://127.0.0.1:{port}", run("grader", "token", "s0").stdout.strip()))


def test_the_api_pages_commands_run_against_the_demo():
    script = "".join(text for _language, options, text in blocks("api.md") if "api" in options)
    with Site("demo") as site:
        environment = {"PATH": os.environ["PATH"], "URL": site.address, "TOKEN": site.run("token", "teacher")}
        run = subprocess.run(["sh", "-ec", script], env=environment, capture_output=True, text=True, timeout=90)
    assert [json.loads(line)["extra"] for line in run.stdout.splitlines()] == [["1"], None], run.stderr
