"""The sample inputs. Each folder of `pfwd/samples` is one example, described by the catalogue's `sample_NAME`."""

from pathlib import Path

from pfwd.api.common import StrPath
from pfwd.messages import PfwdError, Words
from pfwd.sheets.model import Column, Page, Sheet, Table
from pfwd.writers.files import check_target, make_folder, write_atomically
from pfwd.writers.text import render

_SAMPLES = Path(__file__).parent.parent / "samples"


def examples() -> dict[str, list[Path]]:
    """Each example's name and its files."""
    return {folder.name: sorted(folder.iterdir()) for folder in sorted(_SAMPLES.iterdir()) if folder.is_dir()}


def example_list(t: Words) -> str:
    """The examples, their files and what each shows, as text for the terminal."""
    rows = [
        (name, " ".join(file.name for file in files), t(f"sample_{name.replace('-', '_')}"))
        for name, files in examples().items()
    ]
    table = Table([Column(t("example_name")), Column(t("file")), Column(t("example_what"))], rows)
    return render(Sheet(t.lang, [Page("pfwd example NAME", "", [table])]))


def write_example(name: str, to: StrPath = ".") -> list[Path]:
    """Copy an example into a folder, or to a file name, and return what was written. Nothing is overwritten.

    `name` may also be the name of one of its files, such as "pfwd.toml".

    Parameters
    ----------
    name
        The example, as `pfwd example` lists them.
    to
        The folder to write to, or a name for the file; by default the current folder.
    """
    known = examples()
    by_file = {key.lower(): files for files in known.values() for file in files for key in (file.name, file.stem)}
    files = known.get(name.lower()) or by_file.get(name.lower())
    if files is None:
        raise PfwdError("example_unknown", name=name, names=list(known))
    place = Path(to)
    if place.is_dir() or not place.suffix:
        targets = [place / file.name for file in files]
    else:  # the name is for the file of that kind, and any others go beside it
        named = next((file for file in files if file.suffix.lower() == place.suffix.lower()), files[0])
        targets = [place if file == named else place.with_name(file.name) for file in files]
    make_folder(targets[0].parent)
    fresh = [
        (f, to)
        for f, to in zip(files, targets, strict=True)
        if not (to.is_file() and to.read_bytes() == f.read_bytes())
    ]
    for _, target in fresh:
        check_target(target, overwrite=False)
    for file, target in fresh:
        write_atomically(target, file.read_bytes())
    return targets
