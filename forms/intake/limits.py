"""How much is read. Each limit is far above any real file."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from models.errors import InputError

MEGABYTE = 2**20
FILE_BYTES = 50 * MEGABYTE
UNPACKED_BYTES = 100 * MEGABYTE
PAGES = 200
ROWS = 200_000
COLUMNS = 500
PROSE_CHARACTERS = 500_000
WARNING_WORDS = 15_000
FIXES = 20_000
SYSTEMS = 10


def within(count: int, limit: int, things: str) -> None:
    if count > limit:
        raise InputError(f"There are more than {limit:,} {things}, which is the limit.")


def check_size(data: bytes) -> None:
    if len(data) > FILE_BYTES:
        raise InputError(f"The file is larger than the limit of {FILE_BYTES // MEGABYTE} MB.")


def load(path: Path) -> bytes:
    """A file's bytes. No more of an oversized file is read than shows it to be so."""
    try:
        if path.is_dir():
            raise InputError(f"{path} is a folder, not a file.")
        with path.open("rb") as file:
            data = file.read(FILE_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path} cannot be read: {error.strerror}.") from error
    check_size(data)
    return data


@contextmanager
def naming(name: str) -> Iterator[None]:
    """Say which input was refused."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{name}: {error}" if name else str(error)) from error
