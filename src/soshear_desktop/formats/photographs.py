"""Turning a camera's file into the small, upright JPEG with no metadata that a project keeps."""

from __future__ import annotations

import contextlib
import io
import struct
import warnings
from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from soshear_desktop.core.errors import SoShearError
from soshear_desktop.core.language import _
from soshear_desktop.formats.atomic import read_bytes
from soshear_desktop.model.attachment import Attachment

if TYPE_CHECKING:
    from PIL.Image import Image

ENDINGS = (".jpg", ".jpeg", ".png", ".tif", ".tiff", ".bmp", ".webp", ".heic", ".heif", ".avif")
"""Of the files that are taken for photographs. The last three are refused with advice."""
LONGEST_SIDE = 1200
LARGEST_FILE = 60 * 10**6
MOST_PIXELS = 50 * 10**6
MOST_JPEG_PIXELS = 150 * 10**6
"""A JPEG is decoded at a fraction of its size."""

_THINNEST = 100
"""A thinner picture takes as long to scale as if it were this wide."""
_FORMATS = ("JPEG", "PNG", "TIFF", "BMP", "WEBP")
_PHONE_FORMATS = dict.fromkeys((b"heic", b"heix", b"hevc", b"mif1", b"msf1"), "HEIC") | {b"avif": "AVIF"}
"""By the brand in bytes 8 to 12."""
_BROKEN = (OSError, ValueError, SyntaxError, EOFError, TypeError, OverflowError, struct.error)


class UnreadablePictureError(SoShearError):
    """The file is no picture, or is a damaged one."""


def _too_large(name: str) -> SoShearError:
    words = _("{file} is over the limit of {jpeg} megapixels for a JPEG and {other} for any other. Scale it down.")
    return SoShearError(words.format(file=name, jpeg=MOST_JPEG_PIXELS // 10**6, other=MOST_PIXELS // 10**6))


def _decoded(content: bytes, name: str, formats: Sequence[str]) -> Image:
    """Upright. Its size is judged before any pixel is unpacked."""
    from PIL import Image, ImageOps, UnidentifiedImageError

    try:
        image = Image.open(io.BytesIO(content), formats=list(formats))
        pixels = max(image.width, _THINNEST) * max(image.height, _THINNEST)
        if pixels > (MOST_JPEG_PIXELS if image.format in ("JPEG", "MPO") else MOST_PIXELS):
            raise _too_large(name)
        image.draft(None, (LONGEST_SIDE, LONGEST_SIDE))
        image.load()
    except Image.DecompressionBombError as error:
        raise _too_large(name) from error
    except UnidentifiedImageError as error:
        words = _("{file} is not a picture that can be read. Use a JPEG, PNG, TIFF, BMP or WebP file.")
        raise UnreadablePictureError(words.format(file=name)) from error
    except _BROKEN as error:
        words = _("{file} is cut short or damaged. Copy it from the camera again.")
        raise UnreadablePictureError(words.format(file=name)) from error
    with contextlib.suppress(*_BROKEN):  # a camera's notes may be garbled where its picture is whole
        ImageOps.exif_transpose(image, in_place=True)
    return image


def _eight_bit(image: Image) -> Image:
    """Pillow would clip deep greys to white. Their brightest value becomes white instead."""
    from PIL import Image

    if not image.mode.startswith(("I", "F")):
        return image
    values = np.nan_to_num(np.asarray(image, dtype=np.float32), posinf=0, neginf=0).clip(0)
    return Image.fromarray((values * (255 / (float(values.max()) or 1))).round().astype(np.uint8))


def _in_srgb(image: Image, profile: bytes | None) -> Image:
    """The colour profile is dropped with the other metadata, so its colours are converted first."""
    if profile and image.mode in ("RGB", "CMYK"):
        from PIL import ImageCms

        with contextlib.suppress(ImageCms.PyCMSError, OSError):
            source, target = ImageCms.ImageCmsProfile(io.BytesIO(profile)), ImageCms.createProfile("sRGB")
            return ImageCms.profileToProfile(image, source, target, outputMode="RGB") or image
    return image


def bare_picture(content: bytes, name: str, longest: int, more_formats: Sequence[str] = ()) -> Image:
    """Upright, on white, with no metadata and no side over `longest` pixels. `name` is for errors."""
    from PIL import Image

    with warnings.catch_warnings(action="ignore"):
        image = _decoded(content, name, (*_FORMATS, *more_formats))
    profile, image = image.info.get("icc_profile"), _eight_bit(image)
    if image.has_transparency_data or image.mode not in ("RGB", "CMYK", "L"):
        image = image.convert("RGBA")
    image.thumbnail((longest, longest), Image.Resampling.LANCZOS)
    pixels = _in_srgb(image, profile).convert("RGBA")
    bare = Image.new("RGB", pixels.size, "white")  # a new image has no metadata to pass on
    bare.paste(pixels, mask=pixels)
    return bare


def photograph_from(content: bytes, name: str) -> Attachment:
    """What a project keeps of a picture file. `name` is for errors."""
    if content[4:8] == b"ftyp" and (kind := _PHONE_FORMATS.get(content[8:12])):
        words = _(
            "{file} is in the {format} format, which this program cannot read. Save it as a JPEG, or set the "
            "phone's camera to take JPEG (“Most Compatible” on an iPhone)."
        )
        raise SoShearError(words.format(file=name, format=kind))
    bare_picture(content, name, LONGEST_SIDE).save(buffer := io.BytesIO(), "JPEG", quality=85, optimize=True)
    return Attachment(buffer.getvalue())


def read_photograph(path: Path) -> Attachment:
    """`photograph_from` a file."""
    with contextlib.suppress(OSError):  # the read names the cause
        if path.stat().st_size > LARGEST_FILE:
            words = _("{file} is over the limit of {limit} MB for a picture. Scale it down, or save it as a JPEG.")
            raise SoShearError(words.format(file=path.name, limit=LARGEST_FILE // 10**6))
    return photograph_from(read_bytes(path, LARGEST_FILE), path.name)


def stored_proportion(content: bytes, formats: Sequence[str]) -> float | None:
    """The width over the height of a picture that was kept; None if it is damaged, or far larger than any that is."""
    from PIL import Image

    try:
        with warnings.catch_warnings(action="ignore"):
            image = Image.open(io.BytesIO(content), formats=list(formats))
            width, height = image.size
            if max(width, height) > 4 * LONGEST_SIDE:
                return None
            image.draft(None, (1, 1))
            image.load()
    except (*_BROKEN, Image.DecompressionBombError):
        return None
    return width / height


@lru_cache(maxsize=64)
def proportion(photograph: Attachment) -> float | None:
    """Its width over its height; None where a project holds something that `photograph_from` did not make."""
    return stored_proportion(photograph.content, ["JPEG"])
