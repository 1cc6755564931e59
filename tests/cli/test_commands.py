"""What holds for every command: help, both languages, usage errors, and the shell."""

import ast
import hashlib
import inspect
import os
import re
import shlex
import string
import subprocess
import sys
from collections import Counter
from pathlib import Path

import click
import pytest
from drops import EXAMPLE, card
from support import PFWD, ROOT, commands, pdf_pages, write

import pfwd
from pfwd import calc
from pfwd.api.drop.capture import LineOptions
from pfwd.core.density.field import Limits
from pfwd.messages import words
from pfwd.messages.arguments import IN_TEMPLATE, Argument

ENTRIES = [
    (key, texts)
    for module in words.modules()
    for part in ("WARNINGS", "ERRORS", "LABELS")
    for key, texts in getattr(module, part, {}).items()
]
JAPANESE = re.compile("[\u3040-\u30ff\u4e00-\u9fff]")
# Names that a Japanese engineer writes in Latin letters too.
KEPT_IN_LATIN = {
    "pfwd",
    "data",
    "test",
    "comment",
    "file",
    "excel",
    "walker",
    "holtz",
    "ritz",
    "newmark",
    "rayleigh",
    "json",
}


def fields(template):
    return {name for _, name, _, _ in string.Formatter().parse(template) if name}


def test_every_key_is_defined_once_and_in_both_languages():
    assert [key for key, count in Counter(key for key, _ in ENTRIES).items() if count > 1] == []
    for key, (english, japanese) in ENTRIES:
        assert fields(english) == fields(japanese), key
        assert (
            JAPANESE.search(japanese)
            or len(re.findall(r"(?<![{\w-])[a-z]{3,}\b(?![}\w:])", english.replace("pfwd", ""))) < 2
        ), key


def test_every_code_in_the_source_has_its_words():
    known, used = dict(ENTRIES), set()
    for path in (ROOT / "src").rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            named = isinstance(node, ast.Call) and getattr(node.func, "id", "") in (
                "msg",
                "PfwdError",
                "t",
                "require_range",
            )
            if named and node.args and isinstance(key := getattr(node.args[0], "value", None), str):
                used.add(key)
                given = {keyword.arg for keyword in node.keywords}
                if key in known and None not in given and node.func.id != "require_range" and key != "marked_ng":
                    assert fields(known[key][0]) <= given, (path.name, key)
    assert used - known.keys() == set()


@pytest.mark.parametrize("name", commands())
def test_help_in_both_languages(cli, name):
    english, japanese = (cli(*name.split(), "--help", "--lang", lang) for lang in ("en", "ja"))
    assert english.status == japanese.status == 0 and f"pfwd {name}" in english.out.split("Example:")[1]
    assert "使い方" in japanese.out and "Options" not in japanese.out


@pytest.mark.parametrize(
    "name",
    [name for name, c in commands().items() if name not in ("capture", "open") and not isinstance(c, click.Group)],
)
def test_the_example_in_the_help_runs_and_speaks_japanese(cli, name):
    """`capture` needs a port and `open` runs until it is stopped. Both have their own tests."""
    for line in commands()[name].epilog.splitlines():
        ran = cli(*shlex.split(line)[1:], "--lang", "ja")
        assert ran.status == 0, ran.err
    typed = " ".join(
        path.name + path.read_bytes()[:3000].decode("latin-1")
        for path in Path().rglob("*")
        if path.is_file() and path.suffix != ".pdf"
    )
    text = "\n".join([ran.out, *(page for path in Path().glob("*.pdf") for page in pdf_pages(path))])
    text = re.sub(
        r"--[\w-]+|\w+ = |(pfwd|ri|density|plate) [\w-]+( [a-z]+)?|[\w-]+\.[a-z]{3,4}\b|SHA-256 \w+", "", text
    )
    found = {word.lower() for word in re.findall(r"(?<![\w])[A-Za-z][a-z]{3,}(?![\w])", text, re.ASCII)}
    symbols = {"dmax", "wopt", "fmin", "loam", "sand", "gravel", "road"}
    if name not in ("example", "inspect", "ports"):  # which list names to be typed
        assert {word for word in found - KEPT_IN_LATIN - symbols if word not in typed.lower()} == set()


def test_an_option_is_spelt_and_typed_alike_everywhere():
    seen = {}
    for name, command in commands().items():
        for param in command.params:
            for flag in param.opts if isinstance(param, click.Option) else ():
                if flag in ("--plate", "--poisson", "--offsets", "--column", "--json", "--lang", "--soil", "--weight"):
                    assert seen.setdefault(flag, param.metavar) == param.metavar, (name, flag)


@pytest.mark.parametrize(
    "arguments",
    [["analyse"], ["analyze"], ["analyze", "a", "b"], ["analyze", "a", "--plat", "1"], ["analyze", "a", "--plate"],
     ["analyze", "a", "--plate", "nan"], ["analyze", "a", "--soil", "rock"], ["analyze", "a", "--date", "soon"], ["batch", "a"]],
)  # fmt: skip
def test_wrong_usage_exits_with_2_in_japanese(cli, arguments):
    ran = cli("--lang", "ja", *arguments)
    assert (ran.status, ran.out) == (2, "") and all(JAPANESE.search(line) for line in ran.err.splitlines())


def test_the_language_follows_the_system(cli, monkeypatch):
    monkeypatch.delenv("PFWD_LANG")
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "ファイルが見つかりません" in cli("analyze", "nothing").err


@pytest.mark.parametrize("arguments", [["--help"], ["analyze", str(EXAMPLE)]])
def test_no_slow_library_is_loaded(arguments):
    code = f"import sys; from pfwd.cli.main import run; run({arguments!r}); print(*sys.modules, file=sys.stderr)"
    loaded = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stderr.split()
    assert "click" in loaded and {"numpy", "scipy", "pandas", "matplotlib", "rich", "xlsxwriter"}.isdisjoint(loaded)
    assert {"pfwd.sheets.drop.working", "pfwd.sheets.control", "pfwd.readers.drop.record_sheet"}.isdisjoint(loaded)


def test_a_fresh_process_gives_the_checksum_of_the_card():
    ran = subprocess.run([*PFWD, "analyze", EXAMPLE, "--json"], capture_output=True, text=True, check=True)
    assert hashlib.sha256(EXAMPLE.read_bytes()).hexdigest() in ran.stdout


@pytest.mark.parametrize(
    ("typed", "offered"), [("ana", "analyze"), ("density pr", "proctor"), ("analyze a --soil g", "gravel")]
)
def test_shell_completion(typed, offered):
    asked = {"_PFWD_COMPLETE": "bash_complete", "COMP_WORDS": f"pfwd {typed}", "COMP_CWORD": str(len(typed.split()))}
    ran = subprocess.run(PFWD, env=os.environ | asked, capture_output=True, text=True, check=True)
    assert ran.stdout.split() == [f"plain,{offered}"]


def test_a_closed_pipe_is_quiet():
    process = subprocess.Popen([*PFWD, "analyze", EXAMPLE, "--json"], stdout=subprocess.PIPE, stderr=subprocess.PIPE)
    process.stdout.close()
    assert process.stderr.read() == b""
    process.wait()


def test_a_read_only_card_under_an_awkward_path(cli):
    path = write("現場 [A] (1)/髙﨑 #1.CSV", card())
    path.chmod(0o444)
    path.parent.chmod(0o555)
    assert cli("analyze", path, "-o", "結果 [1].xlsx", "-o", "結果 [1].pdf").status == 0
    assert "髙﨑 #1.CSV" in pdf_pages("結果 [1].pdf")[0] and list(path.parent.iterdir()) == [path]
    path.parent.chmod(0o755)


def test_a_fault_of_ours_is_a_message(cli, monkeypatch):
    monkeypatch.delenv("PFWD_DEBUG")
    monkeypatch.setattr("pfwd.api.drop.analysis.find_config", lambda _: 1 / 0)
    ran = cli("analyze", EXAMPLE)
    assert ran.status == 1 and "fault of its own" in ran.err and "Traceback" not in ran.err


def test_every_exported_name_loads_and_is_described():
    assert [name for name in pfwd.__all__ if not getattr(pfwd, name).__doc__] == []


def test_every_parameter_of_a_public_function_is_described():
    functions = [value for name in pfwd.__all__ if inspect.isfunction(value := getattr(pfwd, name))]
    for module in (getattr(calc, name) for name in dir(calc)):
        own = (f for _, f in inspect.getmembers(module, inspect.isfunction) if f.__module__ == module.__name__)
        functions += [function for function in own if not function.__name__.startswith("_")]
    undescribed = [
        (function.__name__, parameter)
        for function in functions
        for parameter in inspect.signature(function).parameters
        if not re.search(rf"^(\w+, )*\**{parameter}\b", inspect.getdoc(function), re.M)
    ]
    assert len(functions) > 40 and undescribed == []


def test_every_argument_that_a_message_names_exists_with_its_flag():
    flags = {flag for command in commands().values() for param in command.params for flag in param.opts}
    functions = [value for name in pfwd.__all__ if inspect.isfunction(value := getattr(pfwd, name))]
    arguments = {name for function in functions for name in inspect.signature(function).parameters}
    named = {found["name"] for _, texts in ENTRIES for text in texts for found in re.finditer(IN_TEMPLATE, text)}
    for path in (ROOT / "src").rglob("*.py"):
        named |= set(re.findall(r'\bArgument\("(\w+)"', path.read_text(encoding="utf-8")))
    arguments |= {f"answers.{name}" for name in vars(pfwd.Answers())} | {
        *LineOptions._fields
    }  # `capture` has no function
    arguments |= {*vars(Limits()), *(f"heading.{name}" for name in vars(pfwd.Heading()))}
    assert named - arguments == set()
    assert {Argument(name).as_flag() for name in named} - flags == set()


def test_a_python_caller_is_told_the_argument_and_the_command_line_the_flag(cli):
    with pytest.raises(pfwd.PfwdError) as raised:
        pfwd.correct_oversize(gravel_percent=20, rho_gravel_g_cm3=2.65)
    assert "rho_d_g_cm3" in str(raised.value) and "--" not in str(raised.value)
    assert "--rho-d" in cli("density", "oversize", "--gravel", 20, "--rho-gravel", 2.65).err
