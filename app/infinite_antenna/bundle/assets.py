"""The two ways in which a page can refer to the files that it needs."""

import base64
import hashlib
import re
from dataclasses import dataclass, field
from pathlib import PurePosixPath

PLAIN_TEXT = "text/plain;charset=utf-8"
MEDIA_TYPES = {
    ".bin": "application/octet-stream",
    ".css": "text/css",
    ".jpg": "image/jpeg",
    ".js": "text/javascript",
    ".png": "image/png",
    ".svg": "image/svg+xml",
    ".txt": PLAIN_TEXT,
    ".woff2": "font/woff2",
}


def integrity(content: bytes) -> str:
    """Return the Subresource Integrity value of `content`."""
    return "sha256-" + base64.b64encode(hashlib.sha256(content).digest()).decode()


@dataclass
class HostedAssets:
    """Files beside the page, named by their hash, so that no two releases can mix."""

    root: str = "."
    """The site's folder, as seen from the page."""
    files: dict[str, bytes] = field(default_factory=dict)

    def url(self, name: str, content: bytes) -> str:
        plain = PurePosixPath(re.sub(r"[^\w.-]", "-", name, flags=re.ASCII))  # Safe in a URL.
        path = f"assets/{plain.stem}.{hashlib.sha256(content).hexdigest()[:12]}{plain.suffix}"
        self.files[path] = content
        return f"{self.root}/{path}"


class InlineAssets:
    """Files inside the page, which then runs from a disk."""

    def url(self, name: str, content: bytes) -> str:
        media_type = MEDIA_TYPES.get(PurePosixPath(name).suffix, PLAIN_TEXT)
        return f"data:{media_type};base64,{base64.b64encode(content).decode()}"


Assets = HostedAssets | InlineAssets
