"""The autograder zip. Its wheel is packed from the installed files, so that Gradescope grades exactly as this copy
does."""

import base64
import hashlib
import io
import zipfile
from importlib import metadata
from pathlib import Path

_NEEDED_FOR_GRADING = ("defusedxml", "charset-normalizer", "click")


def _zipped(files: dict[str, bytes]) -> bytes:
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in files.items():
            member = zipfile.ZipInfo(name)
            member.external_attr = (0o100755 if data.startswith(b"#!") else 0o100644) << 16
            archive.writestr(member, data, zipfile.ZIP_DEFLATED)
    return buffer.getvalue()


def _wheel() -> tuple[str, bytes]:
    distribution, root = metadata.distribution("automata-grader"), Path(__file__).parents[2]
    stem = f"automata_grader-{distribution.version}"
    paths = (path for package in ("checker", "assignments", "grader") for path in sorted((root / package).rglob("*")))
    files = {p.relative_to(root).as_posix(): p.read_bytes() for p in paths if p.is_file() and p.suffix != ".pyc"}
    files |= {
        f"{stem}.dist-info/{name}": (distribution.read_text(name) or "").encode()
        for name in ("METADATA", "entry_points.txt")
    }
    files[f"{stem}.dist-info/WHEEL"] = (
        b"Wheel-Version: 1.0\nGenerator: grader\nRoot-Is-Purelib: true\nTag: py3-none-any\n"
    )
    record = [
        f"{name},sha256={base64.urlsafe_b64encode(hashlib.sha256(data).digest()).decode().rstrip('=')},{len(data)}\n"
        for name, data in files.items()
    ]
    files[f"{stem}.dist-info/RECORD"] = "".join([*record, f"{stem}.dist-info/RECORD,,\n"]).encode()
    return f"{stem}-py3-none-any.whl", _zipped(files)


def autograder(assignment: bytes) -> bytes:
    name, wheel = _wheel()
    scripts = {script: (Path(__file__).parent / script).read_bytes() for script in ("setup.sh", "run_autograder")}
    pins = "".join(f"{package}=={metadata.version(package)}\n" for package in _NEEDED_FOR_GRADING)
    return _zipped({**scripts, name: wheel, "requirements.txt": pins.encode(), "assignment.toml": assignment})
