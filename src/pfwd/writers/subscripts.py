"""Subscripts in matplotlib's texts. Its math parser could set them, but no user's text may reach that."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import Affine2D

from pfwd.sheets.display import plain, runs

_SIZE, _DROP = 0.75, 0.2  # of the text's own size


class _RunRenderer:
    """A renderer that draws one text run by run."""

    def __init__(self, renderer: Any, pieces: list[tuple[str, bool]]) -> None:
        self._renderer, self._pieces = renderer, pieces

    def __getattr__(self, name: str) -> Any:
        return getattr(self._renderer, name)

    def draw_text(self, gc: Any, x: float, y: float, _text: str, font: Any, angle: float, **_: Any) -> None:
        renderer, small, along = self._renderer, font.copy(), 0.0
        small.set_size(_SIZE * font.get_size_in_points())
        drop = renderer.points_to_pixels(_DROP * font.get_size_in_points())
        for piece, is_low in self._pieces:
            own = small if is_low else font
            gap = renderer.points_to_pixels(0.3 * font.get_size_in_points()) if piece.startswith(" ") else 0
            right, up = Affine2D().rotate_deg(angle).transform((along + gap, -drop if is_low else 0))
            renderer.draw_text(gc, x + right, y - up if renderer.flipy() else y + up, piece.lstrip(), own, angle)
            along += renderer.get_text_width_height_descent(piece, own, False)[0]


class _Subscripted(Text):
    pieces: list[tuple[str, bool]]

    def draw(self, renderer: Any) -> None:
        super().draw(_RunRenderer(renderer, self.pieces))  # type: ignore[arg-type]


def set_subscripts(figure: Figure) -> None:
    """Make each marked text of a figure draw its subscripts."""
    texts = list(figure.texts)
    for axes in figure.axes:
        legend = axes.get_legend()
        texts += [axes.title, *axes.texts, *(legend.get_texts() if legend else ())]
        texts += [ruler.label for own in (axes, *axes.child_axes) for ruler in (own.xaxis, own.yaxis)]
    for text in texts:
        marked = text.get_text()
        if marked == plain(marked):
            continue
        if type(text) is not Text or "\n" in marked:
            text.set_text(plain(marked))
            continue
        text.__class__ = _Subscripted
        pieces = vars(text)["pieces"] = runs(marked)
        text.set_text("".join(piece for piece, _ in pieces))
