"""A feed's address, in the forms that calendar apps take."""

from dataclasses import dataclass
from ipaddress import ip_address
from typing import Self
from urllib.parse import quote, urlencode, urlsplit

import segno

from feeds.query import Parameters

MAX_URL_CHARACTERS = 2000
"""The length that browsers, proxies and apps can all be expected to pass on."""

_PRIVATE_ENDINGS = (
    *(".localhost", ".local", ".localdomain", ".internal", ".lan", ".home", ".home.arpa"),
    *(".corp", ".test", ".invalid"),
)
_LONGEST_TUNED_QR = 300


def is_public(url: str) -> bool:
    """Whether others' servers might reach it. Only its text is read: nothing is looked up."""
    try:
        host = (urlsplit(url).hostname or "").rstrip(".")
    except ValueError:
        return False
    try:
        address = ip_address(host)
    except ValueError:
        # Browsers read a name that ends in a number, such as 127.1, as a short IP address.
        is_name = "." in host and not host.rpartition(".")[2].isdigit()
        return is_name and not host.endswith(_PRIVATE_ENDINGS)
    return (getattr(address, "ipv4_mapped", None) or address).is_global


@dataclass(frozen=True)
class Address:
    site: str
    path: str
    """Relative to the site."""
    name: str

    @classmethod
    def of_feed(cls, site: str, kinds: str, parameters: Parameters, name: str) -> Self:
        query = urlencode(parameters, doseq=True, safe="/,", quote_via=quote)
        return cls(site, f"feeds/{kinds}.ics?{query}".removesuffix("?"), name)

    @property
    def is_too_long(self) -> bool:
        return len(self.url) > MAX_URL_CHARACTERS

    @property
    def url(self) -> str:
        return f"{self.site}/{self.path}"

    @property
    def is_public(self) -> bool:
        return is_public(self.site)

    @property
    def webcal(self) -> str:
        return "webcal://" + self.url.partition("://")[2]

    @property
    def google(self) -> str:
        return "https://calendar.google.com/calendar/render?cid=" + quote(self.webcal, safe="")

    @property
    def outlook(self) -> str:
        return "https://outlook.live.com/calendar/addfromweb?" + self._for_outlook()

    @property
    def outlook_at_work(self) -> str:
        return "https://outlook.office.com/calendar/0/addfromweb?" + self._for_outlook()

    def qr_code(self) -> str | None:
        """A data URI. It holds the webcal form, since a phone would import the http one."""
        if self.is_too_long:
            return None
        # Trying all eight masks is most of the cost of a large code.
        mask = None if len(self.webcal) <= _LONGEST_TUNED_QR else 2
        code = segno.make_qr(self.webcal, mask=mask)
        return code.svg_data_uri(light="#fff", omitsize=True)

    def _for_outlook(self) -> str:
        return urlencode({"url": self.url, "name": self.name}, quote_via=quote)
