"""Text that is safe to print on any terminal."""

from __future__ import annotations

_CONTROLS = dict.fromkeys(
    [*range(9), *range(11, 32), *range(127, 160), *range(0x202A, 0x202F), *range(0x2066, 0x206A)], "?"
)
_STAND_INS = {"µ": "u", "μ": "mu", "·": "*", "×": "x", "²": "^2", "³": "^3", "√": "sqrt", "π": "pi", "°": "deg "}
_STAND_INS |= {"Ø": "D", "∞": "inf", "…": "...", "−": "-", "–": "-", "≥": ">=", "≤": "<=", "→": "->", "±": "+/-"}


def terminal_safe(text: str) -> str:
    """Without the control characters by which a user's text could move the cursor, recolour or reorder."""
    return text.replace("\r\n", "\n").translate(_CONTROLS)


def stand_in(error: UnicodeError) -> tuple[str, int]:
    """A codec error handler: ASCII for signs that a code page lacks, such as sigma for σ."""
    import unicodedata

    if not isinstance(error, UnicodeEncodeError):
        raise error

    def plain(sign: str) -> str:
        name = unicodedata.name(sign, "").split()
        if name[:1] == ["GREEK"]:
            letter = name[1] if name[-1] == "SYMBOL" else name[-1]
            return letter.capitalize() if sign.isupper() else letter.lower()
        return unicodedata.normalize("NFKD", sign).encode("ascii", "ignore").decode() or "?"

    return "".join(_STAND_INS.get(sign) or plain(sign) for sign in error.object[error.start : error.end]), error.end
