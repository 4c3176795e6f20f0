"""The compound file that holds an XLS workbook: streams, each a chain of sectors. Microsoft's [MS-CFB] describes it."""

import struct

_LAST_SECTOR = 0xFFFFFFF9
"""Any higher number marks the end of a chain, or a sector that is in none."""
_MINI_SECTOR, _LEAST_IN_SECTORS, _ENTRY = 64, 4096, 128


def _numbers(data: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)


def _sector(data: bytes, size: int, number: int) -> bytes:
    if number * size >= len(data):
        raise ValueError("a sector lies past the end")
    return data[number * size : (number + 1) * size]


def _chain(data: bytes, size: int, links: tuple[int, ...], number: int) -> bytes:
    sectors: dict[int, bytes] = {}
    while number <= _LAST_SECTOR:
        if number in sectors:
            raise ValueError("a chain runs in a circle")
        sectors[number], number = _sector(data, size, number), links[number]
    return b"".join(sectors.values())


def _links(header: bytes, body: bytes, size: int) -> tuple[int, ...]:
    """For each sector, the next in its chain. The header lists the sectors that hold these, or the first 109."""
    listed, further = list(_numbers(header[76:512])), _numbers(header)[17]
    while further <= _LAST_SECTOR:
        *more, further = _numbers(_sector(body, size, further))
        listed += more
        if len(listed) > len(body) // 4 + 109:
            raise ValueError("the list of sectors runs in a circle")
    used = [number for number in listed if number <= _LAST_SECTOR]
    if len(used) > len(body) // size + 110:
        raise ValueError("more sectors are listed than there are")
    return _numbers(b"".join(_sector(body, size, number) for number in used))


def streams_named(content: bytes, *names: str) -> list[bytes]:
    """The streams that have one of these names, in lower case. ValueError if a count or a link is impossible."""
    size = {9: 512, 12: 4096}[struct.unpack_from("<H", content, 30)[0]]
    header, body = _numbers(content[:512]), content[size:]
    if max(header[at] for at in (10, 11, 16, 18)) * size > len(content):
        raise ValueError("the header counts more sectors than there are")
    links = _links(content[:512], body, size)
    directory = _chain(body, size, links, header[12])
    entries = [directory[at : at + _ENTRY] for at in range(0, len(directory) - _ENTRY + 1, _ENTRY)]

    def stream(entry: bytes, is_root: bool = False) -> bytes:
        start, length = struct.unpack_from("<II" if size == 512 else "<IQ", entry, 116)
        if length > len(content):
            raise ValueError("a stream is longer than the file")
        if length < _LEAST_IN_SECTORS and not is_root:
            return _chain(mini_stream, _MINI_SECTOR, mini_links, start)[:length]
        return _chain(body, size, links, start)[: length or None]

    mini_stream, mini_links = b"", tuple[int, ...]()
    if header[16]:
        mini_stream, mini_links = stream(entries[0], True), _numbers(_chain(body, size, links, header[15]))
    titles = (entry[:64].decode("utf-16-le", "replace").partition("\0")[0].casefold() for entry in entries)
    return [stream(entry) for entry, title in zip(entries, titles, strict=True) if title in names][:4]
