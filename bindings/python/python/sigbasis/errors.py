"""Why there is no answer."""


class Error(Exception):
    """The base of all exceptions here."""


class InputError(Error, ValueError):
    """The input is malformed. If it was text, `line` and `column` count from 1."""

    def __init__(self, message: str, line: int | None = None, column: int | None = None) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


class UnsupportedError(Error):
    """The operation does not apply to this ring, or with these options."""


class LimitError(Error):
    """A limit was reached, so the question is undecided."""


class TimeLimitError(LimitError, TimeoutError):
    """The `timeout` was reached."""


class VerificationError(Error):
    """A result of ours failed its own verification. This is a bug."""
