"""Keyword arguments and their documentation, from the library's tables of parameters."""

import inspect
import numbers
import os
import textwrap
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeVar

import numpy as np

from ._errors import checked
from ._library import ffi, lib
from ._memory import FilePath, decode, encode

Value = bool | float | np.generic | FilePath | Iterable[Any] | None
Function = TypeVar("Function", bound=Callable[..., Any])


def walk(table: Any) -> Iterator[Any]:
    """The entries of a table of parameters or of choices."""
    while table.name:
        yield table
        table += 1


def python_name(name: Any) -> str:
    return decode(name).replace("-", "_")


def _is_scalar(value: object) -> bool:
    return isinstance(value, (str, os.PathLike)) or not np.iterable(value)


def _scalar_to_text(value: Any, keyword: str) -> str:
    if isinstance(value, (str, os.PathLike)):
        return os.fsdecode(value)
    if isinstance(value, (np.generic, np.ndarray)) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool):
        return "on" if value else "off"
    if isinstance(value, numbers.Real):
        return repr(float(value)).removesuffix(".0")
    raise TypeError(f"{keyword}: a {type(value).__name__} cannot be used here")


def _to_text(value: Any, param: Any) -> str:
    keyword = python_name(param.name)
    if _is_scalar(value):
        return _scalar_to_text(value, keyword)
    rows = list(value.items() if isinstance(value, Mapping) else value)
    if all(map(_is_scalar, rows)):
        if param.kind == lib.SFK_PARAM_ENVELOPE:
            raise TypeError(f"{keyword}: an envelope is a number, or (time, value) pairs")
        rows = [rows]
    return ",".join(":".join(_scalar_to_text(field, keyword) for field in row) for row in rows)


def make_options(values: Mapping[str, Value], *tables: Any) -> list[Any]:
    """An SfkOptions for each table. Every keyword must be in one of them."""
    unused = dict(values)
    made = []
    for table in tables:
        made.append(ffi.gc(lib.sfk_options_new(table), lib.sfk_options_free))
        for param in walk(table):
            value = unused.pop(python_name(param.name), None)
            if value is not None:
                checked(lib.sfk_options_set, made[-1], param.name, encode(_to_text(value, param)))
    if unused:
        known = ", ".join(python_name(param.name) for table in tables for param in walk(table))
        raise TypeError(f"there is no option {min(unused)!r}; there are: {known or 'none'}")
    return made


def _describe(param: Any, argument: str) -> str:
    unit = decode(param.unit)
    if param.kind == lib.SFK_PARAM_CHOICE:
        form = " | ".join(decode(choice.name) for choice in walk(param.choices))
    elif param.kind == lib.SFK_PARAM_SWITCH:
        form = "True | False"
    elif param.kind == lib.SFK_PARAM_TEXT:
        form = unit
    else:
        form = f"{param.minimum:.10g} to {param.maximum:.10g} {unit}".strip()
        form += ", or an envelope" if param.kind == lib.SFK_PARAM_ENVELOPE else ""
    fallback = "" if python_name(param.name) == argument else decode(param.fallback)
    default = f" (default {fallback})" if fallback else ""
    help_text = textwrap.indent(textwrap.fill(decode(param.help) + ".", 76), "    ")
    return f"{python_name(param.name)}: {form}{default}\n{help_text}"


def documented(*tables: Any, argument: str = "") -> Callable[[Function], Function]:
    """Adds the parameters of the tables to a function's docstring. `argument` has no default."""
    def add(function: Function) -> Function:
        options = "\n".join(_describe(param, argument) for table in tables for param in walk(table))
        function.__doc__ = f"{inspect.getdoc(function)}\n\n{options}".strip()
        return function
    return add
