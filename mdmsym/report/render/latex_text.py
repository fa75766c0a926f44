"""Users' text in LaTeX. It stays text, in any alphabet that a minimal TeX Live can print."""

import re
import unicodedata
from collections.abc import Iterator

from pylatex.utils import escape_latex

from mdmsym.greek import NAMES

_NATIVE = re.compile(
    "[\x00-\xff\u0100-\u0125\u0128-\u0137\u0139-\u013e\u0141-\u0148\u014a-\u0165\u0168-\u017e"
    "\u0218-\u021b–—‘’‚“”„†‡•…‰‹›€™]"
)
"""What LaTeX's own UTF-8 support prints in the T1 encoding."""

_LIKE_LATIN = dict(zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧο", "ABEZHIKMNOPTXo", strict=True))
_MATHS = {letter: f"\\{name}" for letter, name in NAMES.items()} | {
    "−": "-", "≤": r"\le", "≥": r"\ge", "≈": r"\approx", "≠": r"\ne", "→": r"\rightarrow",
    "←": r"\leftarrow", "↑": r"\uparrow", "↓": r"\downarrow", "′": "'", "″": "''", "√": r"\surd",
    "∞": r"\infty", "∆": r"\Delta", "ς": r"\varsigma", "ϕ": r"\phi", "⋅": r"\cdot", "⁻": "^-",
    "⁄": "/", "ℓ": r"\ell", "ε": r"\varepsilon", "\u2009": r"\,",
    **{c: f"^{n}" for n, c in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{c: f"_{n}" for n, c in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}  # fmt: skip
_CYRILLIC = dict(
    zip(
        "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдеёжзийклмнопрстуфхцчшщъыьэюяЄєІіЂђЋћЉљЊњЏџЈјЅѕ№",
        b"ABVGDE\x13\x11ZI\x12KLMNOPRSTUFHCQXW_Y^\x03\x10\x17"
        b"abvgde\x1b\x19zi\x1aklmnoprstufhcqxw\x7fy~\x0b\x18\x1f"
        b"\x05\x0d\x04\x0c\x06\x0e\x07\x0f\x01\x09\x00\x08\x02\x0aJj\x16\x1e}",
        strict=True,
    )
)
"""Each letter's slot in the AMS font wncyr, which needs no language package."""

_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u",
    "\u0307": ".", "\u0308": '"', "\u030a": "r", "\u030c": "v", "\u0323": "d", "\u0327": "c",
}  # fmt: skip


def latex_text(text: str) -> str:
    visible = "".join(c if c.isprintable() else " " for c in unicodedata.normalize("NFC", text))
    escaped = (
        str(escape_latex(visible))
        .replace("{-}", "-")
        .replace(r"\^{}", r"\textasciicircum{}")
        .replace('"', r"\textquotedbl{}")
    )
    escaped = escaped.replace("*", "{*}")  # After a table's \\, a bare * would be swallowed.
    escaped = escaped.replace("·", r"\ensuremath{{\cdot}}")
    # Keep TeX from reading -- as a dash, << as a guillemet, or ?` as ¿.
    return re.sub(r"([-<>,'`!?])(?=[-<>,'`])", r"\1{}", escaped)


def declarations(text: str) -> Iterator[tuple[str, str, str]]:
    """The code point, the UTF-16 and the LaTeX of each character that LaTeX does not know."""
    for character in sorted(set(_NATIVE.sub("", text))):
        code = f"{ord(character):04X}"
        yield code, character.encode("utf-16-be").hex().upper(), _glyph(character) or f"[U+{code}]"


def unprintable(text: str) -> list[str]:
    return [c for c in sorted(set(_NATIVE.sub("", text))) if not _glyph(c)]


def _glyph(character: str) -> str | None:
    if _NATIVE.match(character):
        return character
    if character in _LIKE_LATIN:
        return _LIKE_LATIN[character]
    if character in _MATHS:
        return f"\\ensuremath{{{_MATHS[character]}}}"
    if character in _CYRILLIC:
        return (
            f"{{\\fontencoding{{U}}\\fontfamily{{wncy}}\\selectfont\\char{_CYRILLIC[character]}}}"
        )
    base, *marks = list(unicodedata.normalize("NFD", character))
    if not marks or not set(marks) <= _ACCENTS.keys() or not (glyph := _glyph(base)):
        return None
    if base in _MATHS:
        greek = _MATHS[base]
        for mark in marks:
            greek = f"\\{'ddot' if mark == chr(0x308) else 'acute'}{{{greek}}}"
        return f"\\ensuremath{{{greek}}}"
    for mark in marks:
        glyph = f"\\{_ACCENTS[mark]}{{{glyph}}}"
    return glyph
