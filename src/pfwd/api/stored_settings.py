"""Keeping settings in a job's pfwd.toml."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from pfwd.readers.config import NAME as CONFIG_NAME
from pfwd.readers.config import Config
from pfwd.readers.files import decode, read_bytes
from pfwd.writers.config_file import updated_config
from pfwd.writers.files import write_atomically


def store_settings(config: Config, folder: Path, changes: Mapping[tuple[str, ...], Any]) -> Path:
    """Set these values, each under its tables and key, in this pfwd.toml; if there is none, in a new one in `folder`."""
    path = Path(config.file) if config.sources else folder / CONFIG_NAME
    text = decode(read_bytes(path)[0], path.name)[0] if config.sources else ""
    write_atomically(path, updated_config(path, text, changes))
    return path
