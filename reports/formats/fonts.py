"""Finding installed fonts for letters that the usual one lacks, such as Chinese and Korean."""

from contextlib import suppress
from functools import cache

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

from duoplan.planners.errors import warn


def add_missing_fonts(figure: Figure) -> None:
    texts = figure.findobj(Text)
    usual = font_manager.findfont(font_manager.FontProperties())
    letters = {letter for text in texts for letter in text.get_text() if letter.isprintable()}
    missing, families = letters - _drawable(usual, letters), []
    for path in _installed() if missing else ():
        if found := _drawable(path, missing):
            families.append(_registered(path))
            missing -= found
    for text in texts if families else ():
        text.set_fontfamily([*text.get_fontfamily(), *families])
    if missing:
        warn(
            "no installed font has some letters of your names, so figures show boxes for them. "
            "For Chinese, Japanese and Korean, install Noto Sans CJK"
        )


def _drawable(path: str, letters: set[str]) -> set[str]:
    with suppress(OSError, RuntimeError):  # The file may be damaged, or of a kind not supported.
        font = font_manager.get_font(path)
        return {letter for letter in letters if font.scalable and font.get_char_index(ord(letter))}
    return set()


@cache
def _installed() -> list[str]:
    """Matplotlib's own list is as old as its cache. Plain faces have short names, and go first."""
    paths = font_manager.findSystemFonts()
    return sorted(paths, key=lambda path: ("Bold" in path, "Serif" in path, len(path), path))


@cache
def _registered(path: str) -> str:
    """Its family's name."""
    font_manager.fontManager.addfont(path)
    return font_manager.get_font(path).family_name
