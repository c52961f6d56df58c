import sqlite3
from contextlib import closing, suppress

import psutil
import pytest
import redis

from tests.faults.drill import Drill, own_postgresql

pytestmark = pytest.mark.faults


def is_gone(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE or not process.is_running()
    except psutil.NoSuchProcess:
        return True


def test_the_broker_frozen_flushed_and_killed():
    with Drill() as drill:
        (broker,) = drill.site.descendants("valkey-server")
        broker.suspend()
        drill.let_it_run()
        broker.resume()
        workers = drill.site.descendants("--queues=fresh")
        # A worker frozen in the middle of a write would hold SQLite's one lock, and so stop the stream.
        with closing(sqlite3.connect(drill.site.folder / "data/grader.sqlite3", timeout=30)) as database:
            database.execute("BEGIN IMMEDIATE")
            for worker in workers:
                worker.suspend()
        drill.let_it_run(10)
        redis.Redis(unix_socket_path=str(drill.site.folder / "data/run/broker.sock")).flushall()
        for worker in workers:
            worker.resume()
        drill.let_it_run()
        broker.kill()
        drill.assert_nothing_is_lost()


def test_postgresql_crashes_and_restarts():
    with own_postgresql() as (address, restart), Drill(DATABASE_URL=address) as drill:
        restart()
        drill.assert_nothing_is_lost()


def test_the_whole_of_serve_is_killed_and_started_again():
    with Drill() as drill:
        drill.hold_a_worker_mid_run()
        children = drill.site.descendants()
        for child in children:  # Frozen, none can notice the crash and leave by itself.
            with suppress(psutil.NoSuchProcess):
                child.suspend()
        drill.site.process.kill()
        drill.site.process.wait()
        drill.site.start()
        assert all(map(is_gone, children))
        drill.assert_nothing_is_lost()
