"""The real settings, kept away from any real site's data."""

import atexit
import os
import shutil
import tempfile
import uuid

_data_dir = tempfile.mkdtemp(prefix="grader-tests-")
atexit.register(shutil.rmtree, _data_dir, ignore_errors=True)
for _name in [name for name in os.environ if name.startswith("GRADER_") or name in ("DATABASE_URL", "REDIS_URL")]:
    del os.environ[_name]
os.environ["GRADER_DATA_DIR"] = _data_dir
if _url := os.environ.get("TEST_DATABASE_URL"):
    os.environ["DATABASE_URL"] = _url

from grader.settings import *  # noqa: E402, F403
from grader.settings import DATABASES  # noqa: E402

# A file, not memory, so that the race tests meet SQLite's real locking.
DATABASES["default"]["TEST"] = {"NAME": f"grader_test_{uuid.uuid4().hex[:12]}" if _url else f"{_data_dir}/test.sqlite3"}
DATABASES["default"]["CONN_MAX_AGE"] = 0
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
