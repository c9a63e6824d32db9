"""IAL's basic symbols, and how each form spells them. A token's kind is its spelling in the reference form."""

import re
import unicodedata
from collections.abc import Iterable

from compiler.algebraic.rules import Standard

KEYWORDS = frozenset(
    {"begin", "end", "go to", "do", "return", "stop", "for", "if", "if either", "or if", "converge"}
    | {"procedure", "array", "switch", "integer", "boolean", "common"}
)
WORDS = KEYWORDS | {"comment", "goto", "and", "or", "not", "equiv"}
RELATIONS = ("<", "≤", "=", "≥", ">", "≠")
STANDARD_FUNCTIONS = frozenset(standard.value for standard in Standard if standard.is_function)
STANDARD_PROCEDURES = frozenset(standard.value for standard in Standard if not standard.is_function)

KEYBOARD = {"×": "*", "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "¬": "not", "∧": "and", "∨": "or", "≡": "equiv"}
PUBLICATION = {"×": "·"}
# Cards spell the keyboard form, with these codes for the delimiters that the 704 lacks.
CARDS = {
    ";": "$",
    ":=": ".=",
    ":": "..",
    "[": "(/",
    "]": "/)",
    "<": ".LT.",
    "<=": ".LE.",
    ">=": ".GE.",
    ">": ".GT.",
    "!=": ".NE.",
    "->": ".FOR.",
    "¬": ".NOT.",
    "∧": ".AND.",
    "∨": ".OR.",
    "≡": ".EQV.",
}
KINDS = {
    **{kind: kind for kind in (*KEYWORDS, *RELATIONS, *KEYBOARD, ":=", "=:", *"+-/,:;()[]{}↑↓^")},
    **{spelling: kind for kind, spelling in (*KEYBOARD.items(), *PUBLICATION.items())},
    **dict.fromkeys("⋅∙∗", "×"),
    **dict.fromkeys("⩽≦", "≤"),
    **dict.fromkeys("⩾≧", "≥"),
    "**": "^",
    "≔": ":=",
    "≕": "=:",
    "goto": "go to",
    "Boolean": "boolean",
}


def _levelled(characters: str) -> dict[str, str]:
    return {c: unicodedata.normalize("NFKC", c).replace("\N{MINUS SIGN}", "-") for c in characters}


RAISED = _levelled("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᴬᴮᴰᴱᴳᴴᴵᴶᴷᴸᴹᴺᴼᴾᴿᵀᵁⱽᵂᵝᵞᵟᶿᵠᵡ")
LOWERED = _levelled("₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓᵦᵧᵨᵩᵪ")

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma tau upsilon phi chi "
    "psi omega"
)
_SMALL_GREEK = dict(zip("αβγδεζηθικλμνξοπρστυφχψω", _GREEK_NAMES.split(), strict=True))
GREEK = _SMALL_GREEK | {letter.upper(): name.capitalize() for letter, name in _SMALL_GREEK.items()}
_UNLIKE_LATIN = {name: letter for letter, name in GREEK.items() if letter not in "ΑΒΕΖΗΙΚΜΝΟοΡΤΥΧ"}


def spelt_out(name: str) -> str:
    return "".join(GREEK.get(letter, letter) for letter in name)


def latin_names(names: Iterable[str]) -> dict[str, str]:
    """What each name is called in the reference form: `α` is `alpha`, or `alpha1` if the program has an `alpha` too."""
    latin = dict.fromkeys(names, "")
    taken = {name for name in latin if name.isascii()}
    chosen = {name: name for name in taken}
    for name in latin:
        plain = unicodedata.normalize("NFKC", name)  # The micro sign is a mu, and both shapes of phi are one letter.
        if plain not in chosen:
            spelt = candidate = spelt_out(plain)
            number = 0
            while candidate in taken:
                number += 1
                candidate = f"{spelt}{number}"
            chosen[plain] = candidate
            taken.add(candidate)
        latin[name] = chosen[plain]
    return latin


def greek_name(name: str) -> str:
    """The publication form of a name: `omega2` is `ω2`."""
    stem = re.sub(r"[0-9]+$", "", name)
    return _UNLIKE_LATIN.get(stem, stem) + name[len(stem) :]
