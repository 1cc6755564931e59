"""A firm's logo and the photographs of a test, made ready for a sheet. A bad image is a warning."""

import io
import os
import re
import unicodedata
import warnings
from collections.abc import Sequence
from pathlib import Path

from pfwd.core.results import Letterhead, Source
from pfwd.fence import is_inside
from pfwd.messages import Message, msg
from pfwd.sheets.model import Page, Photo, Photos, Sheet, Show

_SUFFIXES = (".jpg", ".jpeg", ".png", ".heic")  # the last only so that it gets its warning
_FOLDERS = (".", "photos", "写真")
_PHOTO_PIXELS, _LOGO_PIXELS, _MOST_A_PAGE = 1000, 600, 12
_COUNTER = r"(?:[ _-]\d{1,2}| ?\(\d{1,2}\))$"


def _photo(path: Path, pixels: int, problems: list[Message]) -> Photo | None:
    """Upright, small enough to send, and with none of the camera's notes."""
    from PIL import Image, ImageOps

    if not is_inside(path):
        problems.append(msg("outside_folder", file=path.name))
        return None
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            with Image.open(path, formats=["JPEG", "PNG"]) as opened:
                opened.draft("RGB", (pixels, pixels))
                image = (ImageOps.exif_transpose(opened) or opened).convert("RGBA")
        image.thumbnail((pixels, pixels))
        flat = Image.new("RGB", image.size, "white")
        flat.paste(image, mask=image)
        stream = io.BytesIO()
        flat.save(stream, "JPEG", quality=88)
    except Exception:  # whatever is wrong with it, the sheet is worth more than the picture
        problems.append(msg("image_unreadable", file=path.name))
        return None
    return Photo(stream.getvalue(), flat.width, flat.height, path.stem)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().strip()


def _images_near(source: Path, head: Letterhead) -> list[Path]:
    folders = [Path(head.photos)] if head.photos else [source.parent / name for name in _FOLDERS]
    found = []
    for folder in folders:
        try:
            names = sorted(os.listdir(folder))  # noqa: PTH208 (a folder may hold thousands of cards)
        except OSError:
            continue
        found += [folder / name for name in names if name.lower().endswith(_SUFFIXES) and not name.startswith(".")]
    return [path for path in found if not _is_our_picture(path)]


def _is_our_picture(path: Path) -> bool:
    if path.suffix.lower() != ".png":
        return False
    try:
        with path.open("rb") as stream:
            return b"Matplotlib" in stream.read(200)
    except OSError:
        return False


def _by_page(pages: Sequence[Page], source: Path, images: Sequence[Path]) -> dict[int, list[Path]]:
    """`No.1.jpg`, `No.1_2.jpg` and `A001_No.1.jpg` are of the page No.1, and `A001.jpg` is of the file's first."""
    stem = _folded(source.stem)
    places = {stem: 0}
    for at, page in enumerate(pages):
        for prefix in ("", f"{stem}_", f"{stem}-", f"{stem} "):
            places.setdefault(prefix + _folded(page.tab), at)
    found: dict[int, list[Path]] = {}
    for path in images:
        name = _folded(path.stem)
        if (place := places.get(name, places.get(re.sub(_COUNTER, "", name)))) is not None:
            found.setdefault(place, []).append(path)
    return found


def illustrated(sheet: Sheet, sources: Sequence[Source], head: Letterhead) -> tuple[Sheet, list[Message]]:
    """The sheet with its logo and photographs, and a warning for each image that was left off."""
    problems: list[Message] = []
    if head.logo:
        logo = _photo(Path(head.logo), _LOGO_PIXELS, problems)
        sheet = sheet._replace(stationery=sheet.stationery._replace(logo=logo))
    if not (sources and sources[0].path and sheet.pages):
        return sheet, problems
    source, pages = Path(sources[0].path), list(sheet.pages)
    for at, paths in _by_page(pages, source, _images_near(source, head)).items():
        problems += [msg("image_left_off", file=path.name, limit=_MOST_A_PAGE) for path in paths[_MOST_A_PAGE:]]
        if photos := [photo for path in paths[:_MOST_A_PAGE] if (photo := _photo(path, _PHOTO_PIXELS, problems))]:
            pages[at] = pages[at]._replace(blocks=[*pages[at].blocks, Photos(photos, show=Show.FILES)])
    return sheet._replace(pages=pages), problems
