from checker.i18n import _


class ReadError(ValueError):
    """An answer cannot be read. `str()` names the place, the cause and the way out, for the student."""

    def __init__(self, cause: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(cause)
        self.cause = cause
        self.line = line
        self.column = column

    def __str__(self) -> str:
        if self.line is None:
            return self.cause
        if self.column is None:
            return _("Line {line}: {cause}").format(line=self.line, cause=self.cause)
        if self.line == 1:
            return _("Column {column}: {cause}").format(column=self.column, cause=self.cause)
        return _("Line {line}, column {column}: {cause}").format(line=self.line, column=self.column, cause=self.cause)


class LimitError(Exception):
    """Something is too large to handle. `limit` is the field of `Limits` that it ran into."""

    limit: str = ""


class ReadLimitError(ReadError, LimitError):
    """An answer is too large to read."""


class Undecided(Exception):
    """A step budget ran out before a word was accepted or rejected."""
