"""Real servers on loopback, for benchmarks and for tests. Everything started here is stopped here."""

import atexit
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, TypeVar

import psutil
import psycopg
import requests

T = TypeVar("T")

POSTGRES_URL = os.environ.get("TEST_POSTGRES_URL", "postgres://postgres@127.0.0.1:5432/postgres")
REDIS_URL = os.environ.get("TEST_REDIS_URL", "redis://127.0.0.1:6379/0")


def wait_for(look: Callable[[], T | None], seconds: float = 60, pause: float = 0.05) -> T:
    deadline = time.monotonic() + seconds
    while not (found := look()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Nothing came of {look} within {seconds} s.")
        time.sleep(pause)
    return found


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return int(listener.getsockname()[1])


def site_environment(folder: Path, **more: str) -> dict[str, str]:
    inherited = {k: v for k, v in os.environ.items() if not k.startswith(("GRADER_", "DJANGO_", "DATABASE_", "REDIS_"))}
    return inherited | {"GRADER_DATA_DIR": str(folder / "data"), "DJANGO_SETTINGS_MODULE": "grader.settings", **more}


@contextmanager
def postgres_database(server: str = POSTGRES_URL) -> Iterator[str]:
    """The address of a new, empty database."""
    name = f"grader_test_{uuid.uuid4().hex[:12]}"
    with psycopg.connect(server, autocommit=True, connect_timeout=3) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        try:
            yield f"{server.rpartition('/')[0]}/{name}"
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def cluster_services() -> Iterator[dict[str, str]]:
    """Settings for a database and a key prefix of one's own, on the machine's PostgreSQL and Redis."""
    import redis

    prefix, client = f"grader-test-{uuid.uuid4().hex[:12]}:", redis.Redis.from_url(REDIS_URL)
    client.ping()
    with postgres_database() as url:
        try:
            yield {"DATABASE_URL": url, "REDIS_URL": REDIS_URL, "GRADER_KEY_PREFIX": prefix}
        finally:
            for key in client.scan_iter(prefix + "*"):
                client.delete(key)


class Api:
    def __init__(self, address: str, token: str) -> None:
        self.address = address
        self.session = requests.Session()
        self.session.trust_env = False
        self.session.headers["Authorization"] = f"Bearer {token}"

    def __call__(self, method: str, path: str, **body: Any) -> Any:
        response = self.session.request(method, f"{self.address}/api/v1{path}", json=body or None, timeout=30)
        if not response.ok:
            raise requests.HTTPError(
                f"{method} {path}: {response.status_code} {response.text[:300]}", response=response
            )
        return response.json() if response.content else None

    def graded(self, problem_id: int, source: str) -> Any:
        path = f"/submissions/{self('POST', f'/problems/{problem_id}/submissions', source=source)['id']}"
        return wait_for(lambda: (found := self("GET", path))["status"] in ("graded", "failed") and found, pause=0.01)


class Site:
    """`grader serve` or `grader demo`, on a free port and a data folder of its own."""

    def __init__(self, command: str = "serve", /, **settings: str) -> None:
        self.command, self.grader = command, (sys.executable, "-m", "grader")
        self.folder = Path(tempfile.mkdtemp(prefix="grader-site-"))
        atexit.register(shutil.rmtree, self.folder, ignore_errors=True)
        self.environment = site_environment(self.folder, **settings)
        self.port = free_port()
        self.address = f"http://127.0.0.1:{self.port}"

    def __enter__(self) -> "Site":
        self.start()
        return self

    def __exit__(self, *_details: object) -> None:
        self.stop()

    @property
    def output(self) -> str:
        return (self.folder / "output").read_text()

    def start(self) -> None:
        with (self.folder / "output").open("w") as output:
            arguments = [*self.grader, self.command, "--port", str(self.port), "--workers", "2"]
            # Linux gives each session its share of the CPU, so tests that run beside it do not starve the slow worker.
            self.process = subprocess.Popen(
                arguments, env=self.environment, cwd=self.folder, stdout=output, stderr=output, start_new_session=True
            )
        wait_for(lambda: "Its data is in" in self.output or self.process.poll() is not None, 150)
        if self.process.poll() is not None:
            raise RuntimeError(self.output)

    def stop(self) -> None:
        self.process.terminate()
        self.process.wait(30)

    def descendants(self, containing: str = "") -> list[psutil.Process]:
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with suppress(psutil.Error):
                found += [child] * (containing in " ".join(child.cmdline()))
        return found

    def run(self, *arguments: str) -> str:
        return self._output_of([*self.grader, *arguments])

    def python(self, code: str) -> str:
        """Runs code with the site's Django set up, and gives what it prints."""
        return self._output_of([sys.executable, "-c", f"import django; django.setup()\n{code}"])

    def _output_of(self, command: list[str]) -> str:
        done = subprocess.run(
            command, env=self.environment, cwd=self.folder, capture_output=True, text=True, check=False
        )
        if done.returncode:
            raise RuntimeError(done.stderr)
        return done.stdout.strip()

    def api(self, username: str) -> Api:
        return Api(self.address, self.run("token", username))

    def password(self, username: str) -> str:
        return re.findall(rf"(?m)^  {username} +(\S+)$", self.output)[0]  # type: ignore[no-any-return]
