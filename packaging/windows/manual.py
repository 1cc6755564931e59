"""The manual as pages that a browser opens with no network."""

import html
import re
import shutil
from pathlib import Path

from markdown_it import MarkdownIt

_STYLE = """
body { font: 16px/1.7 "Yu Gothic UI", Meiryo, sans-serif; max-width: 56em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse } th, td { border: 1px solid #bbb; padding: .3em .6em; text-align: left }
pre, code { background: #f3f3f3 } pre { padding: .8em; overflow-x: auto } img { max-width: 100% }
"""


def page(markdown: str, lang: str) -> str:
    parser = MarkdownIt("commonmark").enable("table")
    tokens = parser.parse(markdown)
    headings = []
    for at, token in enumerate(tokens):
        if token.type == "heading_open":
            headings.append(tokens[at + 1].content)
            token.attrSet("id", re.sub(r"[^\w -]", "", headings[-1].lower()).replace(" ", "-"))
    body = parser.renderer.render(tokens, parser.options, {})
    body = re.sub(r'(href="[^":#]+)\.md(?=["#])', r"\1.html", body)
    title = html.escape(headings[0] if headings else "pfwd")
    return f'<!doctype html>\n<html lang="{lang}"><meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style>\n{body}'


def write_manual(root: Path, target: Path) -> None:
    """The READMEs and docs, in the same folders, so that their links hold."""
    shutil.copytree(root / "docs", target / "docs", ignore=shutil.ignore_patterns("*.md"))
    for path in [*root.glob("README*.md"), *root.glob("docs/**/*.md")]:
        name = path.relative_to(root)
        lang = "ja" if "ja" in name.parts or ".ja" in name.suffixes else "en"
        (target / name).with_suffix(".html").write_text(page(path.read_text("utf-8"), lang), "utf-8")
