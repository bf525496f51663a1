"""What goes wrong with a user's input. The command line turns these into exit status 2."""


class InputError(ValueError):
    """Bad input: the cause, how to mend it, and the file and line where they are known."""

    def __init__(
        self, cause: str, mend: str = "", file: str | None = None, line: int | None = None
    ) -> None:
        super().__init__(cause, mend, file, line)
        self.cause, self.mend, self.file, self.line = cause, mend, file, line

    def __str__(self) -> str:
        place = ", ".join(filter(None, [self.file, f"line {self.line}" if self.line else ""]))
        text = f"{self.cause.removesuffix('.')}. {self.mend}" if self.mend else self.cause
        return f"{place}: {text}" if place else text


class LimitError(InputError):
    """Input that is well formed, but past one of the limits in `ogasp.limits`."""


class InputWarning(UserWarning):
    """Input that was read whole, although something in it looks unintended."""
