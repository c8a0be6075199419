"""Writing files so that a failure leaves what was there before."""

import os
import secrets
from pathlib import Path

from ..errors import FileError


def write_atomically(path: Path, data: bytes) -> None:
    target = Path(os.path.realpath(path))
    temporary = target.with_name(f".{secrets.token_hex(6)}.tmp")
    try:
        with temporary.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            temporary.chmod(target.stat().st_mode)
        os.replace(temporary, target)
    except PermissionError:
        raise FileError(
            f"{path} cannot be written: close it if it is open in Excel, or choose a folder that "
            "you may write to"
        ) from None
    except FileNotFoundError:
        raise FileError(f"{path} cannot be written: its folder does not exist") from None
    except OSError as error:
        raise FileError(f"{path} cannot be written: {error.strerror}") from None
    finally:
        if os.path.lexists(temporary):
            temporary.unlink()


def same_file(first: Path, second: Path) -> bool:
    return first.exists() and second.exists() and first.samefile(second)


def unused_name(path: Path) -> Path:
    """The path, or the first of "name (2)", "name (3)", ... that is free."""
    candidate, number = path, 1
    while candidate.exists():
        number += 1
        candidate = path.with_stem(f"{path.stem} ({number})")
    return candidate


def make_folder(path: Path) -> None:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise FileError(
            f"the folder {path} cannot be made: {error.strerror}; check that you may write there"
        ) from None


def remove(path: Path) -> bool:
    """Whether there was a file to remove."""
    try:
        path.unlink()
    except FileNotFoundError:
        return False
    except OSError:
        raise FileError(f"{path} cannot be removed; close the program that has it open") from None
    return True


def can_write_in(folder: Path) -> bool:
    """By trying it, since on Windows os.access says yes of every folder."""
    trial = folder / f".{secrets.token_hex(6)}.tmp"
    try:
        trial.touch(exist_ok=False)
        trial.unlink()
    except OSError:
        return False
    return True
