"""Reading the text files that people write."""

import codecs
from pathlib import Path

from femcontact.errors import InputError


def read_text(file: Path, lenient: bool = False) -> str:
    """UTF-8, or UTF-16 with its byte-order mark. `lenient` lets other bytes pass as U+FFFD."""
    try:
        raw = file.read_bytes()
        wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        text = raw.decode("utf-16" if wide else "utf-8-sig", "replace" if lenient else "strict")
    except OSError as error:
        raise InputError(f"cannot read this file: {error.strerror}", file=file) from None
    except UnicodeDecodeError as error:
        line = raw[: error.start].count(b"\n") + 1
        raise InputError(f"line {line} is not UTF-8 text; save the file as UTF-8", file=file) from None
    return text.replace("\r\n", "\n").replace("\r", "\n")
