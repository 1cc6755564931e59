"""Where a test was made."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Location:
    """The keys that identify a test in an AGS4 file. They are kept so that an export has the same."""

    id: str
    depth_m: float | None = None
    sample_ref: str = ""
    sample_type: str = ""
    sample_id: str = ""
    specimen_ref: str = ""
    specimen_depth_m: float | None = None
    test_ref: str = ""
