"""Writing a file whole or not at all."""

import os
from pathlib import Path

from mdmsym.errors import InputError


def write_whole(path: Path, content: str | bytes) -> Path:
    """If anything fails, the file that was there before is left as it was."""
    partial = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        try:
            partial.write_bytes(content.encode() if isinstance(content, str) else content)
            partial.replace(path)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    return path
