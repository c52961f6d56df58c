"""The many spellings of each sign, brought down to one. Every rewrite here keeps the length, so columns stay true."""

import re
import unicodedata

from checker.formats.context import Context

# The private-use characters are Word's Symbol font, as it arrives through the clipboard.
_SPELLINGS = {
    "ε": "ϵɛƐєЄԑ∊∈€λΛ\uf065\uf06c\uf04c\uf0ce",
    "∅": "Øø⌀⦰φϕΦɸ\uf0c6\uf066",
    "Σ": "∑Ʃ⅀\uf053\uf0e5",
    "δ": "ẟ∂Δ∆\uf064",
    "∪": "⋃∨⋁ᑌ\uf0c8\uf0da",
    "∩": "⋂∧\uf0c7",
    "·": "∘◦⋅•∙○°º⚬・\uf0b7\uf0d7\uf0b0",
    "*": "∗⋆★☆⁎✱✲✳٭⃰\uf02a",
    "+": "➕\uf02b",
    "|": "∣│┃║¦ǀ⏐\uf07c",
    "-": "‐‑‒–—―−─━\uf02d",
    "→": "⟶⇒⟹➔➜➝➞➡⭢↦⟼▶►▷⇾\uf0ae\uf0e0\uf0de",
    "~": "¬∼˜",
    "^": "ˆ",
    "'": "‘’′",
    '"': "“”„",
    "<": "⟨〈",
    ">": "⟩〉",
    "(": "\uf028",
    ")": "\uf029",
    " ": "\ufe0e\ufe0f",
}
_CANONICAL = {variant: sign for sign, variants in _SPELLINGS.items() for variant in variants}
_LATIN_TWINS = dict(zip("аеорсухοАВСЕ", "aeopcyxoABCE", strict=True))
SUPERSCRIPTS = dict(zip("⁰¹²³⁴⁵⁶⁷⁸⁹⁺ⁿ", "0123456789+n", strict=True))
SIGNS = frozenset([*_SPELLINGS, *"λ∘•∗−–—…²³¹‘’“”│φΦØø∈★¬"])
"""What homework commonly has beyond ASCII; it tells one legacy code page from another."""

_MACROS = {
    "ε": "e epsilon varepsilon eps lambda Lambda",
    "∅": "emptyset varnothing empty phi Phi O",
    "Σ": "Sigma sum",
    "δ": "delta Delta",
    "∪": "cup bigcup union lor vee",
    "|": "mid vert",
    "∩": "cap land wedge",
    "·": "cdot circ bullet",
    "*": "ast star bigstar",
    "→": "to rightarrow longrightarrow Rightarrow mapsto",
    "←": "leftarrow gets",
    "↔": "leftrightarrow",
    "~": "neg lnot sim",
    "…": "dots ldots cdots",
    "<": "langle",
    ">": "rangle",
    "{": "lbrace",
    "}": "rbrace",
    "": "left right big Big bigl bigr Bigl Bigr quad qquad displaystyle hline toprule midrule bottomrule",
}
_SIGN_OF_MACRO = {name: sign for sign, names in _MACROS.items() for name in names.split()}
_MACRO = re.compile(r"\\([A-Za-z]+|[^\n])")
_FONT = re.compile(
    r"\\(?:math(?:tt|rm|sf|bf|it|cal)|text(?:tt|rm|sf|bf|it)?|mbox|boldsymbol)\{((?:[^{}]|\{[^{}]*\}){0,200})\}"
)
_EPSILON_WORDS = ("ε", "eps", "epsilon", "lambda")
_DOUBTFUL_EPSILONS = ("e", "E", "!")


def fold(text: str, context: Context) -> str:
    """Look-alike and compatibility characters become the usual sign. The alphabet's own characters stay."""
    if text.isascii():
        return text
    table = {ord(c): _fold_character(c, context) for c in set(text) if not c.isascii() and c not in context.characters}
    return text.translate(table)


def _fold_character(character: str, context: Context) -> str:
    if character in _CANONICAL:
        return _CANONICAL[character]
    if unicodedata.category(character) in ("Cf", "Zs"):
        return " "
    if _LATIN_TWINS.get(character) in context.characters:
        return _LATIN_TWINS[character]
    plain = unicodedata.normalize("NFKC", character)
    if character in SUPERSCRIPTS or len(plain) != 1:
        return character
    return plain if plain in context.characters else _CANONICAL.get(plain, plain)


def unlatex(text: str, context: Context, escapable: str = "") -> str:
    """Macros become their signs. A backslash stays before a character of the alphabet or of `escapable`."""
    if "\\" not in text or ("\\" in context.symbols and not re.search(r"\\[A-Za-z]{2}", text)):
        return text

    def replace(match: re.Match[str]) -> str:
        name = match[1]
        if name in _SIGN_OF_MACRO:
            return _SIGN_OF_MACRO[name].ljust(len(match[0]))
        if name in context.characters or name in escapable:
            return match[0]
        if name in "{}*|_#":
            return " " + name
        if name in "([])":
            return " (" if name in "([" else " )"
        return "  " if name in ",;:! " else match[0]

    return _MACRO.sub(replace, _FONT.sub(lambda match: match[1].center(len(match[0])), text))


def means_epsilon(text: str, context: Context) -> bool:
    """Whether `text` is a name of the empty word here. A plain letter is one only if it is no symbol."""
    if text in context.symbols:
        return False
    if text in _DOUBTFUL_EPSILONS:
        return context.alphabet is not None or text == "!"
    return text in ("''", '""') or (text.lower() in _EPSILON_WORDS and not set(text) <= context.symbols)
