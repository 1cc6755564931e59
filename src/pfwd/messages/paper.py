"""How a template is worded on a client's sheet: with no advice to the operator, and with real subscripts."""

import re
from collections.abc import Collection
from functools import lru_cache

# Two of Unicode's noncharacters enclose a subscript. They are put into our templates and labels, never into a value.
SUBSCRIPT_START, SUBSCRIPT_END = "\ufdd0", "\ufdd1"
_SYMBOL = re.compile(
    r"(?<![A-Za-z0-9_{])(?:([KE])(_P\.FWD|_TML)|([wef])(_opt|_max|_min)|(ρ)(dmax|ds|[dstmwR])|(k)(_?v)|(K)(30)"
    r"|(E)(v[12d])|(D)(max|[ac])|(S)(r))(?![A-Za-z0-9_])"
)
_SENTENCE = re.compile(r".+?(?:。|(?<!No)(?<!e\.g)[.?](?: +|$)|$)", re.S)
_ADVICE = re.compile(r"`|pfwd\.toml|pfwd (?!wrote)[a-z]{2}|(?<![\w-])--?[a-z]")


def subscripted(text: str) -> str:
    """Our own text, with the subscript of each symbol marked."""
    return _SYMBOL.sub(_marked, text)


def _marked(found: re.Match[str]) -> str:
    letter, subscript = filter(None, found.groups())
    return f"{letter}{SUBSCRIPT_START}{subscript}{SUBSCRIPT_END}"


def without_advice(template: str, arguments: Collection[str] = ()) -> str:
    """Only the sentences that name no option, command or pfwd.toml. `arguments` are the fields that hold an option.

    >>> without_advice("The plate is small. Give another with `plate_mm`.")
    'The plate is small.'
    """
    sentences = _SENTENCE.findall(template)
    facts = [s for s in sentences if not _ADVICE.search(s) and not any(f"{{{name}}}" in s for name in arguments)]
    return template if len(facts) == len(sentences) else "".join(facts).strip()


@lru_cache(maxsize=2048)
def on_paper(template: str, arguments: tuple[str, ...]) -> str:
    return subscripted(without_advice(template, arguments))
