"""The library's errors, as exceptions."""

import errno
from typing import Any

from ._library import ffi, lib
from ._memory import decode


class Error(Exception):
    """The base of the library's own errors. The file system's are OSError."""


class ArgumentError(Error, ValueError):
    """A value is malformed or out of range."""


class FormatError(Error):
    """A file is damaged, or of a kind that cannot be used."""


class UnsuitableError(Error):
    """The sound cannot do what was asked: it is silent, say."""


class LimitError(Error):
    """The input or the result is too large."""


class SifakaWarning(UserWarning):
    """The call worked, but something was lost or had no effect: samples clipped, say."""


_CLASSES = {
    lib.SFK_ERROR_ARGUMENT: ArgumentError,
    lib.SFK_ERROR_FORMAT: FormatError,
    lib.SFK_ERROR_UNSUITABLE: UnsuitableError,
    lib.SFK_ERROR_LIMIT: LimitError,
}
_ERRNO_TO_CODE = {
    lib.g_io_error_quark(): lib.g_io_error_from_errno,
    lib.g_file_error_quark(): lib.g_file_error_from_errno,
}
_ERRNOS = (errno.ENOENT, errno.EACCES, errno.EISDIR, errno.ENOTDIR, errno.ENOSPC, errno.EROFS)


def _to_exception(error: Any) -> Exception:
    message = decode(error.message)
    if error.domain not in _ERRNO_TO_CODE:
        is_ours = error.domain == lib.sfk_error_quark()
        return (_CLASSES.get(error.code, Error) if is_ours else Error)(message)
    for number in _ERRNOS:
        if _ERRNO_TO_CODE[error.domain](number) == error.code:
            return OSError(number, message)
    return OSError(message)


def checked(function: Any, *arguments: Any) -> Any:
    """Calls a function whose last parameter is a GError."""
    error = ffi.new("GError **")
    result = function(*arguments, error)
    if error[0]:
        raise _to_exception(ffi.gc(error[0], lib.g_error_free))
    return result
