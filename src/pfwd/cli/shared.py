"""The options that commands share, and handing a result to the user."""

import functools
import sys
from collections.abc import Callable, Sequence
from dataclasses import fields
from typing import Any, NamedTuple

import click

from pfwd.api.common import save
from pfwd.api.frontend import Answers, Heading, Result, json_text, screen_text
from pfwd.cli.framework import DATE, PATH, UsageProblem, option
from pfwd.cli.terminal import paint, tell, warn, words
from pfwd.messages import PfwdError, msg

Function = Callable[..., Any]


def stack(*decorators: Callable[[Function], Function]) -> Callable[[Function], Function]:
    """Several options as one decorator, in this order in the help."""
    return lambda function: functools.reduce(lambda made, decorate: decorate(made), reversed(decorators), function)


class Output(NamedTuple):
    """`-o` and `--json`."""

    paths: Sequence[str]
    as_json: bool

    def deliver(self, result: Result, error: PfwdError | None = None) -> None:
        """Write the files, print the result, and then raise `error`, or exit with 3 if a limit failed."""
        t = words()
        warnings = []
        if self.paths:
            from pfwd.cli.progress import progress_bar

            with progress_bar(t("pages_progress")) as progress:
                warnings = save(result, *self.paths, lang=t.lang, progress=progress)
        if self.as_json:
            click.echo(json_text(result, t, ascii_only=(sys.stdout.encoding or "").lower() != "utf-8"))
        else:
            click.echo(screen_text(result, t, paint))
        for path in self.paths:
            tell(t("wrote", file=path))
        for warning in warnings:
            warn(warning)
        if error:
            raise error
        if result.failed:
            click.get_current_context().exit(3)


def output_options(function: Function, key: str = "opt_output") -> Function:
    """Passes `output: Output`. `key` is for a command with more formats to name."""

    @option("-o", "--output", "paths", key=key, multiple=True, type=PATH, metavar="PATH")
    @option("--json", "as_json", is_flag=True)
    @functools.wraps(function)
    def wrapped(paths: Sequence[str], as_json: bool, **given: Any) -> Any:
        return function(output=Output(paths, as_json), **given)

    return wrapped


def _columns(_context: click.Context, _param: click.Parameter, given: Sequence[str]) -> dict[str, list[str]]:
    columns: dict[str, list[str]] = {}
    for text in given:
        role, equals, name = text.replace("＝", "=").partition("=")
        if not (equals and role.strip()):
            raise UsageProblem(msg("usage_column", value=text))
        columns.setdefault(role.strip().lower(), []).append(name.strip())
    return columns


def _rows(texts: Sequence[str]) -> tuple[str, ...]:
    return tuple(part.strip() for text in texts for part in text.replace("、", ",").split(",") if part.strip())


# Passes `columns` and `encoding`, as the library functions take them.
column_options = stack(
    option("--column", "columns", multiple=True, callback=_columns, metavar="ROLE=NAME[:UNIT]"),
    option("--encoding", metavar="NAME"),
)


def reading_options(function: Function) -> Function:
    """Passes `columns`, `encoding` and `answers`. A command that has `--lots` puts that option above this one."""

    @column_options
    @option("--worksheet", metavar="NAME")
    @option("--use-rows", multiple=True, metavar="ROWS")
    @option("--skip-rows", multiple=True, metavar="ROWS")
    @functools.wraps(function)
    def wrapped(worksheet: str | None, use_rows: Sequence[str], skip_rows: Sequence[str], **given: Any) -> Any:
        answers = Answers(worksheet, _rows(use_rows), _rows(skip_rows), given.pop("lots", None))
        return function(answers=answers, **given)

    return wrapped


def heading_options(function: Function) -> Function:
    """Passes `heading: Heading`."""

    @option("--survey", metavar="TEXT")
    @option("--date", type=DATE)
    @option("--place", metavar="TEXT")
    @option("--weather", metavar="TEXT")
    @option("--material", metavar="TEXT")
    @option("--testers", "--tester", metavar="TEXT")
    @functools.wraps(function)
    def wrapped(**given: Any) -> Any:
        heading = Heading(**{field.name: given.pop(field.name, None) for field in fields(Heading)})
        return function(heading=heading, **given)

    return wrapped
