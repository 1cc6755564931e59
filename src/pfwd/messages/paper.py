"""How a template is worded on a client's sheet: with no advice to the operator, and with real subscripts."""

import re
from collections.abc import Collection
from functools import lru_cache

# Two of Unicode's noncharacters enclose a subscript. They are put into our templates and labels, never into a value.
SUBSCRIPT_START, SUBSCRIPT_END = "\ufdd0", "\ufdd1"
_SYMBOL = re.compile(
    r"(?<![A-Za-z0-9_{])(?:([KE])(_P\.FWD|_TML)|([wef])(_opt|_max|_min)|(ρ)(dmax|ds|[dstmwR])|(k)(_?v)|(K)(30)"
    r"|(E)(v[12d])|(D)(max|[ac]|[16]0)|(S)(r)|(U)(c)|(v)(a)|(p)([0s]))(?![A-Za-z0-9_])"
)
_SENTENCE = re.compile(r".+?(?:。|(?<!No)(?<!e\.g)[.?](?: +|$)|$)", re.S)
_NAMES_OPTION = re.compile(r"`|pfwd\.toml|pfwd (?!wrote)[a-z]{2}|(?<![\w-])--?[a-z]")
# Japanese marks a request by its ending. English has only the verb, so a test holds the two languages to agree.
_VERBS = (
    "add|catch|check|choose|confirm|correct|count|fill|fix|give|have|keep|leave|let|list|look|make|mark|multiply|name|read|record"
    "|remove|repeat|reseat|run|sample|say|set|start|take|test|type|use|widen|write"
)
_REQUEST = re.compile(rf"ください|^(?:(?:if|after|to) .*, )?(?:{_VERBS})\b", re.IGNORECASE)


def subscripted(text: str) -> str:
    """Our own text, with the subscript of each symbol marked."""
    return _SYMBOL.sub(_marked, text)


def _marked(found: re.Match[str]) -> str:
    letter, subscript = filter(None, found.groups())
    return f"{letter}{SUBSCRIPT_START}{subscript}{SUBSCRIPT_END}"


def without_advice(template: str, arguments: Collection[str] = ()) -> str:
    """Only the sentences that state a fact. `arguments` are the fields that hold an option.

    A sentence is advice if it names an option, a command or pfwd.toml, or if it is a request that follows a fact.

    >>> without_advice("The plate is small. Check its size, or give another with `plate_mm`.")
    'The plate is small.'
    """
    sentences = _SENTENCE.findall(template)

    def is_advice(at: int, sentence: str) -> bool:
        if _NAMES_OPTION.search(sentence) or any(f"{{{name}}}" in sentence for name in arguments):
            return True
        return at > 0 and bool(_REQUEST.search(sentence))

    facts = [sentence for at, sentence in enumerate(sentences) if not is_advice(at, sentence)]
    return template if len(facts) == len(sentences) else "".join(facts).strip()


@lru_cache(maxsize=2048)
def on_paper(template: str, arguments: tuple[str, ...]) -> str:
    return subscripted(without_advice(template, arguments))
