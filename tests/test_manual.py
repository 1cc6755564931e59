"""The manual is true: its commands run, and it lacks no command, warning code or library name."""

import re
import runpy
import shlex
import tomllib
from urllib.parse import unquote

import pytest
from support import ROOT, commands

import pfwd
from pfwd.api import density, friction, plate_load, ri, wave
from pfwd.api.drop.capture import LineOptions
from pfwd.api.examples import examples
from pfwd.api.settings import config_section
from pfwd.messages import words
from pfwd.readers.config import find_config

PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [*ROOT.glob("README*.md"), *ROOT.glob("docs/**/*.md")]
}
MANUAL = "\n".join(PAGES.values())


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page], re.S | re.M)


def lines_of(page):
    return [line for block in blocks(page, "sh") for line in block.splitlines() if line.startswith("pfwd ")]


@pytest.mark.parametrize("page", [page for page in sorted(PAGES) if lines_of(page) or blocks(page, "python")])
def test_the_page_s_commands_run(cli, page):
    for line in lines_of(page):
        ran = cli(*shlex.split(line, comments=True)[1:])
        assert ran.status == 0, (line, ran.out[-300:], ran.err)
    for block in blocks(page, "python"):
        exec(block, {})


def test_no_command_warning_or_library_name_is_missing():
    assert [name for name in commands() if f"pfwd {name}" not in MANUAL] == []
    codes = [code for module in words.modules() for code in getattr(module, "WARNINGS", {})]
    assert [code for code in codes if f"`{code}`" not in MANUAL] == []
    assert [name for name in pfwd.__all__ if f"`{name}" not in PAGES["docs/library.md"]] == []


def test_links_lead_somewhere_and_both_readmes_list_every_page():
    for page, text in PAGES.items():
        for target in re.findall(r"\]\((?!https?:)([^)#]+)", text):
            assert (ROOT / page).parent.joinpath(target).exists(), (page, target)
        if page.startswith("docs/"):
            assert page in PAGES["README.ja.md"]
            assert page in PAGES["README.md"] or page.startswith("docs/ja/")


def test_every_picture_is_shown():
    pictures = [path.name for path in ROOT.glob("docs/**/*.png")]
    assert pictures and [name for name in pictures if f"{name})" not in MANUAL] == []


def test_the_script_still_draws_the_manual_s_charts():
    script = runpy.run_path(ROOT / "docs/make_pictures.py")
    pfwd.write_example("drop")
    picture = script["chart_picture"](pfwd.analyze("A001.CSV", soil="gravel"), [0], "ja")
    assert picture.convert("L").getextrema()[0] < 64 and picture.width > picture.height


def test_links_to_sections_lead_to_a_heading():
    for page, text in PAGES.items():
        for target, section in re.findall(r"\]\((?!https?:)([^)#]*)#([^)]+)", text):
            linked = (ROOT / page).parent.joinpath(target).read_text(encoding="utf-8") if target else text
            headings = re.findall(r"^#+ (.+)", linked, re.M)
            assert section in [re.sub(r"[^\w -]", "", h.lower()).replace(" ", "-") for h in headings], (page, section)


def test_the_bundle_s_pages_have_their_pictures_and_no_dead_link(tmp_path):
    runpy.run_path(ROOT / "packaging/windows/manual.py")["write_manual"](ROOT, tmp_path)
    pages = {path: path.read_text(encoding="utf-8") for path in tmp_path.rglob("*.html")}
    assert len(pages) == len(PAGES)
    for path, text in pages.items():
        # Markdown leaves bold type undone beside some Japanese punctuation.
        assert "**" not in re.sub("<code>.*?</code>", "", text), path
        for link in re.findall(r'(?:href|src)="(?!https?:)([^"]+)"', text):
            name, _, section = unquote(link).partition("#")
            target = (path.parent / name).resolve() if name else path
            assert target.exists() and (not section or f'id="{section}"' in pages[target]), (path, link)


def test_the_japanese_manual_quotes_real_messages():
    tables = [getattr(module, name, {}) for module in words.modules() for name in ("ERRORS", "WARNINGS")]
    said = "\n".join(japanese for table in tables for _, japanese in table.values())
    cells = re.findall(r"^\| (「.*?) \|", PAGES["docs/ja/messages.md"], re.M)
    quotes = [quote for cell in cells for quote in re.findall("「(.*?)」", cell)]
    assert quotes and [quote for quote in quotes if quote not in said] == []


def test_ci_runs_the_readme_s_test_command():
    (command,) = [line for line in PAGES["README.md"].splitlines() if line.endswith(".venv/bin/pytest")]
    assert command in (ROOT / ".ci" / "run").read_text() and command in PAGES["README.ja.md"]


def test_every_line_of_the_sample_pfwd_toml_is_a_setting(cli):
    text = re.sub(r"^# (?=\w+ = )", "", examples()["config"][0].read_text(encoding="utf-8"), flags=re.M)
    with open("pfwd.toml", "w", encoding="utf-8") as file:  # noqa: PTH123
        file.write(text)
    config, written = find_config(), tomllib.loads(text)
    assert config.values.keys() == written.keys()
    assert None not in config_section(config, "capture", LineOptions)
    sections = {"density": density.DensityDefaults, "ri": ri.RiDefaults, "plate_load": plate_load.PlateLoadDefaults,
                "phi": friction.FrictionDefaults, "wave": wave.WaveDefaults}  # fmt: skip
    for name, layer in sections.items():
        assert None not in config_section(config, name, layer)
    assert cli("example", "drop").status == cli("analyze", "A001.CSV").status == 0
