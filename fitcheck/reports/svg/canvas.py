"""SVG elements, in pixels with y downward."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape
from math import hypot

from fitcheck.reports.typography import printable

WIDTH = 640
SANS = "system-ui, Segoe UI, Helvetica, Arial, sans-serif"
SIZE = 12
INK, GREY, FAINT, SHADE = "#1b2430", "#5b6675", "#dde2e8", "#eef1f5"
BLUE, PALE_BLUE = "#1f5c99", "#dfeaf5"
STATUS_COLOURS = {"pass": "#1d7a46", "info": BLUE, "warn": "#a86400", "fail": "#b3261e", "error": GREY}
STATUS_COLOURS |= dict.fromkeys(("skipped", "incomplete"), "#6f42a8")

Place = tuple[float, float]


def text_width(text: str, size: float = SIZE) -> float:
    """An estimate that errs on the wide side, since the viewer chooses the font."""
    return size * sum(0.34 if sign in " .,:/()ijlt" else 1.0 if sign > "\u2e7f" else 0.63 for sign in text)


def shortened(text: str, room: float) -> str:
    if text_width(text) <= room:
        return text
    text = text[: int(room / 4)]
    while text and text_width(text + "…") > room:
        text = text[:-1]
    return text + "…"


def path_of(lines: Iterable[Sequence[Place]], closed: bool = False) -> str:
    return "".join("M" + " ".join(f"{x:.1f},{y:.1f}" for x, y in line) + "Z" * closed for line in lines if line)


class Canvas:
    """A picture of a fixed width, drawn from back to front."""

    def __init__(self, width: float) -> None:
        self.width = width
        self._elements: list[str] = []

    def add(self, tag: str, content: str = "", **attributes: object) -> None:
        """Any element. An underscore in an attribute's name stands for a hyphen, and "" or None leaves it out."""
        shown = {name: f"{value:g}" if isinstance(value, float) else value for name, value in attributes.items()}
        pairs = "".join(
            f' {name.replace("_", "-")}="{escape(str(value))}"'
            for name, value in shown.items()
            if value not in ("", None)
        )
        self._elements.append(f"<{tag}{pairs}>{escape(printable(content))}</{tag}>" if content else f"<{tag}{pairs}/>")

    def lines(self, *lines: Sequence[Place], colour: str = INK, width: float = 0.7, dashes: str = "") -> None:
        self.add("path", d=path_of(lines), fill="none", stroke=colour, stroke_width=width, stroke_dasharray=dashes)

    def box(self, corner: Place, opposite: Place, fill: str, stroke: str = "", opacity: float | None = None) -> None:
        (left, top), (right, bottom) = corner, opposite
        outline = [corner, (right, top), opposite, (left, bottom)]
        self.add("path", d=path_of([outline], closed=True), fill=fill, stroke=stroke, fill_opacity=opacity)

    def dot(self, place: Place, radius: float, fill: str, stroke: str = "") -> None:
        self.add("circle", cx=round(place[0], 1), cy=round(place[1], 1), r=radius, fill=fill, stroke=stroke)

    def arrow(self, tip: Place, tail: Place) -> None:
        """The head of an arrow that comes from the direction of `tail`."""
        length = hypot(tail[0] - tip[0], tail[1] - tip[1]) or 1.0
        dx, dy = (tail[0] - tip[0]) / length, (tail[1] - tip[1]) / length
        base = [(tip[0] + 8 * dx + side * dy, tip[1] + 8 * dy - side * dx) for side in (1.7, -1.7)]
        self.add("path", d=path_of([[tip, *base]], closed=True), fill=INK)

    def text(
        self, place: Place, text: str, anchor: str = "", colour: str = INK, upward: bool = False, bold: bool = False
    ) -> None:
        """`place` is on the baseline; `anchor` is "middle" or "end" unless the text starts there."""
        x, y = (round(float(each), 1) for each in place)
        turn = f"rotate(-90 {x:g} {y:g})" if upward else ""
        if text:
            self.add("text", text, x=x, y=y, text_anchor=anchor, fill=colour, transform=turn, font_weight="bold" * bold)

    def place(self, other: Canvas, top: float) -> None:
        """Put in another picture, moved down."""
        self._elements += [f'<g transform="translate(0 {top:.0f})">', *other._elements, "</g>"]

    def svg(self, height: float, title: str, font: str = SANS) -> str:
        size = f'width="{self.width:.0f}" height="{height:.0f}"'
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {self.width:.0f} {height:.0f}" role="img" '
            f'aria-label="{escape(printable(title))}" font-family="{font}" font-size="{SIZE}" stroke-linejoin="round">'
            f'<rect {size} fill="#fff"/>{"".join(self._elements)}</svg>'
        )


def flowed(widths: Iterable[float], left: float, right: float, top: float) -> list[Place]:
    """Where the entries of a legend start, when they run on like words."""
    places, x, y = [], left, top
    for width in widths:
        if x > left and x + width > right:
            x, y = left, y + 20
        places.append((x, y))
        x += width + 16
    return places
