"""Where a site keeps its files. This module is safe to import before Django is set up."""

import hashlib
import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

_LONGEST_SOCKET_PATH = 100


def default_data_dir(name: str = "automata-grader") -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share") / name


def data_dir() -> Path:
    path = Path(os.environ.get("GRADER_DATA_DIR") or default_data_dir()).resolve()
    path.mkdir(mode=0o700, parents=True, exist_ok=True)
    return path


def secret_key() -> str:
    """Made at the first start. Linking a finished file into place lets several processes start at once."""
    path = data_dir() / "secret-key"
    if not path.exists():
        with tempfile.NamedTemporaryFile("w", dir=path.parent) as draft:
            draft.write(secrets.token_urlsafe(50))
            draft.flush()
            os.fsync(draft.fileno())
            with suppress(FileExistsError):
                os.link(draft.name, path)
    return path.read_text().strip()


def broker_socket() -> Path:
    """Inside the data folder, unless that path is too long or too odd for a socket's address."""
    path = data_dir() / "run" / "broker.sock"
    if len(bytes(path)) <= _LONGEST_SOCKET_PATH and str(path).isascii() and not set(str(path)) & set(" ?#%;@"):
        return path
    return Path("/tmp") / f"automata-grader-{hashlib.sha256(bytes(path)).hexdigest()[:16]}" / path.name


def make_private(folder: Path) -> None:
    folder.mkdir(mode=0o700, exist_ok=True)
    if folder.is_symlink() or folder.stat().st_uid != os.getuid():
        raise PermissionError(f"{folder} belongs to another user. Remove it, and start again.")
    folder.chmod(0o700)
