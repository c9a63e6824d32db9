"""Types, from the words that spell them."""

from compiler.cpl import tree, types
from compiler.cpl.checking.context import Context
from compiler.cpl.types import REAL, UNKNOWN, Type

MOST_DIMENSIONS = 15

_SIMPLE = {
    tuple(kind.kind.split()): kind
    for kind in (*types.NUMBERS, *types.PATTERNS, types.BOOLEAN, types.STRING, types.LABEL, types.GENERAL, types.LIST)
}
_SIMPLE |= {("double", "real"): types.DOUBLE, ("routine",): types.ROUTINE, ("function",): types.FUNCTION}
_RANKS = {"array": 1, "vector": 1, "matrix": 2}
_ADVICE = "types are written like `real`, `long logical`, `double complex`, `real 3 array` and `Boolean function`"


def type_of(on: Context, node: tree.TypeName) -> Type:
    length = next((length for length in (2, 1) if node.words[:length] in _SIMPLE), 0)
    result = _SIMPLE.get(node.words[:length], REAL)
    words = iter(node.words[length:])
    for word in words:
        if word == "function":
            result = types.function_to(result)
        elif word in _RANKS:
            result = types.array_of(result, _RANKS[word])
        elif word.isdigit() and 1 <= int(word) <= MOST_DIMENSIONS:
            result = types.array_of(result, int(word))
            next(words)
        else:
            advice = _ADVICE if word.isalpha() else f"an array has from 1 to {MOST_DIMENSIONS} dimensions"
            on.error(node.span, f"{on.quote(node.span)} is not a type", advice)
            return UNKNOWN
    return result
