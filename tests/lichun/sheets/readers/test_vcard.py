"""The forms of a birthday are those of RFC 6350, section 4.3, and of Apple's Contacts."""

import pytest
import vobject

from lichun.errors import InputError
from tests.lichun.sheets.readers.tables import opened


def card(*lines):
    return "\r\n".join(("BEGIN:VCARD", *lines, "END:VCARD", ""))


@pytest.mark.parametrize(
    ("line", "born"),
    [
        *((f"BDAY{rest}", "1990-05-12") for rest in (":19900512", ";VALUE=date:1990-05-12")),
        *((f"BDAY:{day}", "--05-12") for day in ("--0512", "--05-12", "1604-05-12", "00000512")),
        ("BDAY;X-APPLE-OMIT-YEAR=1900:1900-05-12", "--05-12"),
        ("item1.bday:1990-05-12T00:00:00Z", "1990-05-12"),
        ("BDAY:19900512T1430", "1990-05-12T14:30:00"),
        ("BDAY:19900512T143005-0500", "1990-05-12T14:30:05-0500"),
        ("BDAY:1990-05-12T14:30:00+08:00", "1990-05-12T14:30:00+08:00"),
        ("BDAY;CALSCALE=chinese:19900418", "农历 1990-04-18"),
        ("BDAY;CALSCALE=hebrew:57500817", "hebrew 5750-08-17"),
    ],
)
def test_birthdays(line, born):
    assert opened(card("FN:Ann", line)).rows == [["Ann", born]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_what_vobject_writes(encoding):
    contact, name = vobject.vCard(), "Nguyễn, Thị; 王" * 9
    for key, value in (("fn", name), ("bday", "1990-05-12"), ("birthplace", "Huế, Việt Nam")):
        contact.add(key).value = value
    contact.add("gender").value = "F"
    contact.add("tz").value = "America/New_York"
    got = opened((contact.serialize() + card("N:Lee;Tom;;;", "GENDER:U;x")).encode(encoding))
    assert got.headers == ["name", "born", "sex", "place"]
    assert got.rows == [[name, "1990-05-12", "female", "Huế, Việt Nam"], ["Tom Lee", "", "", ""]]


def test_quoted_printable_and_a_fold_within_a_character():
    old = card(
        "N;CHARSET=EUC-KR;ENCODING=QUOTED-PRINTABLE:=B1=E8;=B9=", "=CE=BC=F6", "BDAY:19900512"
    )
    folded = card("FN:王", "BDAY:1985", "\t0125").encode().replace(b"\xe7", b"\xe7\r\n ")
    assert opened(old.encode() + folded).rows == [["김민수", "1990-05-12"], ["王", "1985-01-25"]]


def test_an_assistants_card_is_not_the_contacts():
    content = card("FN:Ann", "AGENT:", card("FN:Tom", "BDAY:19850125"), "BDAY:19900512")
    assert opened(content).rows == [["Ann", "1990-05-12"]]


def test_contacts_without_birthdays():
    with pytest.raises(InputError, match="No contact in the file has a birthday"):
        opened(card("FN:Ann"))
