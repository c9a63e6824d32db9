"""The proposal's table of characters: each one for publication, and its code in the two smaller sets."""

END = "!"

# In the minimum set, between apostrophes.
CODES = {
    "+": "A",
    "-": "S",
    "*": "M",
    "/": "D",
    "↑": "E",
    "(": "L",
    ")": "R",
    ".": "P",
    "→": "I",
    "|": "AB",
    "∧": "AND",
    "∨": "OR",
    "≠": "EXOR",
    "¬": "NOT",
    ",": "C",
    "=": "EQ",
    "<": "LT",
    ">": "GT",
    "≤": "LTE",
    "≥": "GTE",
    END: "O",
}
MINIMUM = {character: f"'{code}'" for character, code in CODES.items()}
INTERMEDIATE = {character: code for character, code in MINIMUM.items() if character not in "+-*/().,="}
MEANINGS = {code: character for character, code in MINIMUM.items()}

# "Any non-ambiguous representation of the characters … would be permitted."
OTHER_SPELLINGS = {"**": "↑", "×": "*", "·": "*", "->": "→", "<=": "≤", ">=": "≥", "~": "¬", "⩽": "≤", "⩾": "≥"}

RELATIONS = ("=", "<", ">", "≤", "≥")
LOGICAL_OPERATORS = ("∧", "∨", "≠")
