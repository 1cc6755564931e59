"""assemble.py CONDA BUNDLE: complete the bundle's folder, in which `build` has installed the wheels."""

import importlib.metadata
import io
import json
import re
import shutil
import sys
import zipfile
from pathlib import Path

import pip._vendor.distlib

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
DISTLIB = Path(pip._vendor.distlib.__file__).parent
PYTHON = f"python{sys.version_info.major}{sys.version_info.minor}"

RUNTIME = (
    "python.exe",
    "python3.dll",
    f"{PYTHON}.dll",
    "zlib.dll",
    "vcruntime140.dll",
    "vcruntime140_1.dll",
    "msvcp140.dll",
)
LIBRARIES = ("ffi-8.dll", "libbz2.dll", "liblzma.dll", "libexpat.dll")
# The conda packages that those files come from.
RUNTIME_PACKAGES = ("python", "vc14_runtime", "libzlib", "libffi", "bzip2", "liblzma", "libexpat")
# pfwd uses no TLS, database or window toolkit, and Python has SHA-256 of its own. Without _wmi, `platform` asks the
# system in an older way, which Wine can answer too. Bytecode would add 13 MB; Python makes it at first use.
UNUSED = {
    "DLLs": "_ssl.* _hashlib.* _sqlite3.* _tkinter.* _msi.* _wmi.* _test* _ctypes_test.* xx*",
    "Lib": "test idlelib tkinter turtledemo ensurepip lib2to3 pydoc_data venv sqlite3",
    "Lib/site-packages": "bin share matplotlib/mpl-data/sample_data PIL/_avif*.pyd",
    "Lib/site-packages/scipy": "stats signal io ndimage cluster",
    "": "**/tests **/__pycache__ **/*.pyi **/*.lib **/*.a **/*.pxd **/*.pyx **/*.h **/*.whl **/direct_url.json",
}
LAUNCHERS = {
    "bin/pfwd.exe": "pfwd.__main__:main",
    "pfwd-open.exe": "pfwd_desktop:open_page",
    "pfwd-sheets.exe": "pfwd_desktop:write_sheets",
    "pfwd-prompt.exe": "pfwd_desktop:prompt",
}


def add_python(conda: Path, python: Path) -> None:
    shutil.copytree(conda / "DLLs", python / "DLLs")
    shutil.copytree(conda / "Lib", python / "Lib", ignore=shutil.ignore_patterns("site-packages"), dirs_exist_ok=True)
    for name in RUNTIME:
        shutil.copy(conda / name, python)
    for name in LIBRARIES:
        shutil.copy(conda / "Library" / "bin" / name, python / "DLLs")
    # With this file Python ignores PYTHONPATH, the registry and the current folder.
    (python / f"{PYTHON}._pth").write_text("DLLs\nLib\nLib\\site-packages\n")


def remove_unused(python: Path) -> None:
    for folder, patterns in UNUSED.items():
        for pattern in patterns.split():
            for path in list((python / folder).glob(pattern)):
                if path.is_dir():
                    shutil.rmtree(path)
                else:
                    path.unlink(missing_ok=True)


def add_launchers(bundle: Path) -> None:
    """pip's own kind of launcher, with a path to Python that holds wherever the folder is put."""
    for name, entry in LAUNCHERS.items():
        module, function = entry.split(":")
        script = io.BytesIO()
        with zipfile.ZipFile(script, "w") as archive:
            archive.writestr(
                "__main__.py", f"from {module} import {function}\nif __name__ == '__main__':\n    {function}()\n"
            )
        up = "..\\" * name.count("/")
        shebang = f"#!<launcher_dir>\\{up}python\\python.exe\r\n".encode()
        (bundle / name).parent.mkdir(exist_ok=True)
        (bundle / name).write_bytes((DISTLIB / "t64.exe").read_bytes() + shebang + script.getvalue())


def dependencies(site: Path) -> dict[str, importlib.metadata.Distribution]:
    """By their lines in pins.txt."""
    found = importlib.metadata.distributions(path=[str(site)])
    return {
        f"{re.sub('[-_.]+', '-', each.name).lower()}=={each.version}": each for each in found if each.name != "pfwd"
    }


def require_pins(site: Path) -> None:
    if unpinned := sorted(dependencies(site).keys() - (HERE / "pins.txt").read_text().splitlines()):
        sys.exit("Add to packaging/windows/pins.txt:\n" + "\n".join(unpinned))


def add_notices(conda: Path, site: Path, target: Path) -> None:
    """One file with the licence of everything that is not pfwd's own."""
    notices = {"The launchers, from distlib": [DISTLIB / "LICENSE.txt"]}
    for path in sorted(conda.glob("conda-meta/*.json")):
        package = json.loads(path.read_text())
        if package["name"] in (*RUNTIME_PACKAGES, "pyserial"):
            folder = Path(package["extracted_package_dir"], "info", "licenses")
            files = [file for file in sorted(folder.rglob("*")) if file.is_file() and file.suffix.lower() != ".rtf"]
            notices[f"{package['name']} {package['version']}"] = files
    for pin, wheel in sorted(dependencies(site).items()):
        named = [site / file for file in wheel.files or () if re.search("licen[cs]e|copying|notice", str(file), re.I)]
        notices.setdefault(pin.replace("==", " "), [file for file in named if file.is_file() and file.suffix != ".py"])
    if lacking := [title for title, files in notices.items() if not files]:
        sys.exit(f"No licence comes with {', '.join(lacking)}.")
    with target.open("w", encoding="utf-8-sig", newline="\r\n") as text:
        for title, files in notices.items():
            for file in files:
                text.write(f"{'=' * 79}\n{title}: {file.name}\n\n{file.read_text('utf-8', 'replace')}\n")


def write_removal(bundle: Path) -> None:
    """The installer's commands that remove what the bundle has outside `python`, and nothing else."""
    lines = []
    for path in sorted(bundle.rglob("*"), reverse=True):
        parts = path.relative_to(bundle).parts
        if parts[0] != "python":
            name = "\\".join(("$INSTDIR", *parts))
            lines.append(f'RMDir "{name}"' if path.is_dir() else f'Delete "{name}"')
    bundle.with_suffix(".remove.nsh").write_text("\n".join(lines) + "\n", "utf-8-sig")


def main(conda: Path, bundle: Path) -> None:
    python = bundle / "python"
    site = python / "Lib" / "site-packages"
    require_pins(site)
    add_python(conda, python)
    add_notices(conda, site, bundle / "LICENCES.txt")
    shutil.copy(HERE / "pfwd_desktop.py", site)
    add_launchers(bundle)
    shutil.copytree(site / "pfwd" / "samples", bundle / "samples")

    sys.path.append(str(site))  # for markdown-it-py, which comes with rich
    from manual import write_manual

    write_manual(ROOT, bundle / "manual")
    write_removal(bundle)
    remove_unused(python)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
