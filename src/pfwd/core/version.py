"""The release, and the version of what it stores."""

VERSION = "0.2.0"
FORMAT_VERSION = 1
