"""Click's commands, options and usage errors, speaking through the catalogue.

Click's own --help, --version and Path are not used: each has it search the disk for translations of its texts.
"""

import importlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any, TypeVar

import click

from pfwd.api.frontend import typed_date, typed_number, wrap
from pfwd.cli.terminal import words
from pfwd.cli.windows import matching_files
from pfwd.messages import Message, PfwdError, msg

F = TypeVar("F", bound=Callable[..., Any])


class UsageProblem(click.UsageError):
    """Wrong usage, for which the exit status is 2. Raise it as `UsageProblem(msg(...))`."""

    def __init__(self, problem: Message) -> None:
        super().__init__(problem.code, click.get_current_context(silent=True))
        self.problem = problem


def _write_list(formatter: click.HelpFormatter, entries: Sequence[tuple[str, str]]) -> None:
    """Names and their descriptions. Click's own list counts a Japanese character as one column."""
    indent = min(26, max(len(name) for name, _ in entries)) + 2
    for name, text in entries:
        lines = wrap(text, formatter.width - indent - 2)
        if len(name) > indent - 2:
            lines.insert(0, "")
        for at, line in enumerate(lines):
            label = name if at == 0 else ""
            formatter.write(f"  {label:{indent}}{line}".rstrip() + "\n")


def _write_help(command: click.Command, ctx: click.Context, formatter: click.HelpFormatter, example: str) -> None:
    t = words()
    pieces = [t("help_options_word")]
    pieces += [piece for param in command.params for piece in param.get_usage_pieces(ctx)]
    if isinstance(command, click.Group):
        pieces.append(t("help_command_word"))
    formatter.write(f"{t('help_usage')} {ctx.command_path} {' '.join(pieces)}\n\n  {t(command.help or '')}\n")
    rows = []
    for param in command.get_params(ctx):
        if isinstance(param, click.Option) and not param.hidden:
            names = ", ".join(sorted(param.opts, key=len)) + "".join(f" / {name}" for name in param.secondary_opts)
            text = t(param.help or "")
            if not param.is_flag:
                names += f" {param.make_metavar(ctx)}"
            if param.required:
                text += f" {t('help_required')}"
            rows.append((names, text))
    sections = [(t("help_options"), rows)]
    if isinstance(command, CommandGroup):
        sections[:0] = [
            (t(job), [(name, t(command.key_of(name))) for name in names]) for job, names in command.jobs.items()
        ]
    for title, entries in sections:
        with formatter.section(title):
            _write_list(formatter, entries)
    with formatter.section(t("help_example")):
        formatter.write("".join(f"  {line}\n" for line in example.splitlines()))


def _expanded(given: str | tuple[str, ...]) -> str | tuple[str, ...]:
    """Inputs with their wildcards expanded. Click would expand the text of every option too."""
    if not isinstance(given, str):
        return tuple(file for name in given for file in matching_files(name))
    files = matching_files(given)
    if len(files) > 1:
        raise UsageProblem(msg("usage_many_match", pattern=given, count=len(files)))
    return files[0]


class Command(click.Command):
    """Its `help` is a key of the catalogue, and its `epilog` is an example that runs as it stands."""

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        _write_help(self, ctx, formatter, self.epilog or "")

    def get_short_help_str(self, limit: int = 45) -> str:
        return words()(self.help or "")

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.allow_extra_args = True
        if (extra := super().parse_args(ctx, args)) and not ctx.resilient_parsing:
            raise UsageProblem(msg("usage_extra", extra=extra))
        return extra

    def invoke(self, ctx: click.Context) -> Any:
        for param in self.params:
            if isinstance(param, click.Argument) and param.type is PATH and (given := ctx.params.get(param.name or "")):
                ctx.params[param.name or ""] = _expanded(given)
        return super().invoke(ctx)


class CommandGroup(click.Group):
    """Commands listed by job. Each is the `cli` of its own module under `package`, loaded only when it is called."""

    def __init__(self, name: str, package: str, jobs: Mapping[str, Sequence[str]], example: str, **more: Any) -> None:
        super().__init__(name, help=f"cmd_{name}", epilog=example, invoke_without_command=True, **more)
        self.add_help_option = False
        self.package, self.jobs = package, jobs
        self.params += _common_options()

    def key_of(self, name: str) -> str:
        prefix = "cmd" if self.name == "pfwd" else f"cmd_{self.name}"
        return f"{prefix}_{name.replace('-', '_')}"

    def list_commands(self, ctx: click.Context) -> list[str]:
        return [name for names in self.jobs.values() for name in names]

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        found: click.Command = importlib.import_module(f"{self.package}.{cmd_name.replace('-', '_')}").cli
        return found

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in self.list_commands(ctx) and not ctx.resilient_parsing:
            from difflib import get_close_matches

            near = get_close_matches(args[0], self.list_commands(ctx), 1) or self.list_commands(ctx)
            raise UsageProblem(msg("usage_no_command", name=args[0], names=near))
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        result = super().invoke(ctx)
        if ctx.invoked_subcommand is None:
            click.echo(ctx.get_help(), err=True)
            ctx.exit(2)
        return result

    def format_help(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        _write_help(self, ctx, formatter, self.epilog or "")


def command(name: str, example: str) -> Callable[[Callable[..., Any]], click.Command]:
    """A command such as "analyze" or "density proctor", whose one sentence is the catalogue's `cmd_density_proctor`."""

    def make(function: Callable[..., Any]) -> click.Command:
        key = "cmd_" + name.replace(" ", "_").replace("-", "_")
        made = click.command(name.split()[-1], cls=Command, help=key, epilog=example, add_help_option=False)(function)
        made.params += _common_options()
        return made

    return make


def option(*names: str, key: str | None = None, **more: Any) -> Callable[[F], F]:
    """A click option whose help is the catalogue's `key`; by default `opt_max_grain` for `--max-grain`."""
    long = next(name for name in names if name.startswith("--")).split("/")[0]
    return click.option(*names, help=key or "opt_" + long[2:].replace("-", "_"), **more)


def printing_option(names: Sequence[str], key: str, text: Callable[[click.Context], str]) -> click.Option:
    """A flag that prints a text and ends the command, whatever else was typed."""

    def show(ctx: click.Context, _param: click.Parameter, given: bool) -> None:
        if given and not ctx.resilient_parsing:
            click.echo(text(ctx))
            ctx.exit()

    return click.Option(names, is_flag=True, is_eager=True, expose_value=False, callback=show, help=key)


def _common_options() -> list[click.Option]:
    """`terminal.choose_language` has read --lang already."""
    language = click.Option(["--lang"], type=Choice(("ja", "en")), help="opt_lang", expose_value=False)
    return [language, printing_option(["-h", "--help"], "opt_help", click.Context.get_help)]


def _name(param: click.Parameter | None) -> str:
    if isinstance(param, click.Option):
        return max(param.opts, key=len)
    return param.human_readable_name if param else ""


class Choice(click.Choice[str]):
    def __init__(self, choices: Sequence[str]) -> None:
        super().__init__(choices, case_sensitive=False)

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        try:
            return super().convert(value, param, ctx)
        except click.BadParameter:
            raise UsageProblem(msg("not_a_choice", name=_name(param), value=value, choices=self.choices)) from None


class _Parsed(click.ParamType):  # type: ignore[type-arg, unused-ignore]
    def __init__(self, name: str, parse: Callable[[str, str], Any]) -> None:
        self.name, self.parse = name, parse

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return self.parse(value, _name(param)) if isinstance(value, str) else value


class _Path(click.ParamType):  # type: ignore[type-arg, unused-ignore]
    """For the shell's completion. The readers say what is wrong with a path."""

    name = "path"

    def shell_complete(self, ctx: click.Context, param: click.Parameter, incomplete: str) -> list[Any]:
        return click.Path().shell_complete(ctx, param, incomplete)


def _number(text: str, name: str) -> float:
    number = typed_number(text)
    if number is None:
        raise UsageProblem(msg("usage_number", name=name, value=text))
    return number


def _integer(text: str, name: str) -> int:
    if not _number(text, name).is_integer():
        raise UsageProblem(msg("usage_integer", name=name, value=text))
    return int(_number(text, name))


def _numbers(text: str, name: str) -> tuple[float, ...]:
    """PowerShell passes 30,60 on as "30 60"."""
    parts = text.replace("，", ",").replace("、", ",").replace(",", " ").split()
    return tuple(_number(part, name) for part in parts or [text])


def _date(text: str, name: str) -> Any:
    try:
        return typed_date(text, name)
    except PfwdError as error:
        raise UsageProblem(error.message) from None


NUMBER, INTEGER = _Parsed("number", _number), _Parsed("n", _integer)
NUMBERS, DATE = _Parsed("numbers", _numbers), _Parsed("date", _date)
PATH = _Path()


def usage_message(error: click.UsageError) -> Message:
    """Click's own complaints, in the catalogue's words."""
    if isinstance(error, UsageProblem):
        return error.problem
    if isinstance(error, click.MissingParameter):
        return msg("usage_missing", name=_name(error.param))
    if isinstance(error, click.NoSuchOption):
        code = "usage_no_option_near" if error.possibilities else "usage_no_option"
        return msg(code, name=error.option_name, names=error.possibilities)
    if isinstance(error, click.BadOptionUsage):
        return msg("usage_needs_value", name=error.option_name)
    return msg("usage_needs_value", name=_name(error.param if isinstance(error, click.BadParameter) else None))
