"""The manual as pages that a browser opens with no network."""

import html
import re
import shutil
from pathlib import Path

from markdown_it import MarkdownIt

_STYLE = """
body { font: 16px/1.7 "Yu Gothic UI", Meiryo, sans-serif; max-width: 56em; margin: 2em auto; padding: 0 1em }
table { border-collapse: collapse } th, td { border: 1px solid #bbb; padding: .3em .6em; text-align: left }
pre, code { background: #f3f3f3 } pre { padding: .8em; white-space: pre-wrap } img { max-width: 100% }
:not(pre) > code { display: inline-block; line-height: 1.3 } a > code { text-decoration: underline }
"""
_CONTENTS = {"en": ("README.html#manual", "pfwd manual"), "ja": ("README.ja.html#説明書", "pfwd 説明書の目次")}


def page(markdown: str, lang: str, contents: str | None) -> str:
    """One page. `contents` is where its link to the list of pages leads."""
    parser = MarkdownIt("commonmark").enable("table")
    tokens = parser.parse(markdown)
    headings = []
    for at, token in enumerate(tokens):
        if token.type == "heading_open":
            headings.append(tokens[at + 1].content)
            token.attrSet("id", re.sub(r"[^\w -]", "", headings[-1].lower()).replace(" ", "-"))
    body = parser.renderer.render(tokens, parser.options, {})
    body = re.sub(r'(href="[^":#]+)\.md(?=["#])', r"\1.html", body)
    if lang == "ja":
        body = re.sub(r"(?<=[。、])\n(?!<)", "", body)  # a browser would show a space in the sentence
    if contents:
        body = f'<nav><a href="{contents}">{_CONTENTS[lang][1]}</a></nav>\n{body}'
    title = html.escape(headings[0] if headings else "pfwd")
    return f'<!doctype html>\n<html lang="{lang}"><meta charset="utf-8"><title>{title}</title><style>{_STYLE}</style>\n{body}'


def write_manual(root: Path, target: Path) -> None:
    """The READMEs and docs, in the same folders, so that their links hold."""
    shutil.copytree(root / "docs", target / "docs", ignore=shutil.ignore_patterns("*.md", "*.py", "__pycache__"))
    for path in [*root.glob("README*.md"), *root.glob("docs/**/*.md")]:
        name = path.relative_to(root)
        lang = "ja" if "ja" in name.parts or ".ja" in name.suffixes else "en"
        depth = len(name.parts) - 1
        contents = "../" * depth + _CONTENTS[lang][0] if depth else None
        (target / name).with_suffix(".html").write_text(page(path.read_text("utf-8"), lang, contents), "utf-8")
