"""One JSON object a line, with credentials blanked."""

import json
import logging
import re
from datetime import UTC, datetime

_SECRETS = re.compile(
    r"(?<=://)[^/@\s]*:[^/@\s]+(?=@)"  # A password in an address.
    r"|\bagt_[\w-]+|\beyJ[\w-]+\.[\w-]+\.[\w-]*|(?<=Bearer )\S+"  # Our API tokens, JWTs, and others' tokens.
    r"|(?<=/reset/key/)[^/\s]+|(?<=/join/)[^/\s]+|(?<=/register/)[^/\s]+|(?<=code=)[^&\s]+"  # Links that let one in.
)
_STANDARD = {*vars(logging.makeLogRecord({})), "message", "request", "data"}


class JsonFormatter(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": datetime.fromtimestamp(record.created, UTC).isoformat(timespec="milliseconds"),
            "level": record.levelname,
            "logger": record.name,
            "message": record.getMessage(),
            **{name: value for name, value in vars(record).items() if name not in _STANDARD},
        }
        if record.exc_info:
            entry["traceback"] = self.formatException(record.exc_info)
        return json.dumps(
            {k: v if isinstance(v, int | float) else _SECRETS.sub("***", str(v)) for k, v in entry.items()}
        )
