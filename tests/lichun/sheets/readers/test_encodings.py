import unicodedata

import pytest

from lichun.sheets.options import NeedsOption


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "gb18030"])
def test_unicode_with_and_without_a_mark(read, encoding, mark):
    got = read(f"{mark}姓名,出生日期\n王𠮷,1990年5月12日\n".encode(encoding))
    assert (got.layout.encoding, got.layout.headers) == (encoding, ["姓名", "出生日期"])
    assert got.cells["c0"][0] == "王𠮷"


@pytest.mark.parametrize(
    ("encoding", "cell"),
    [
        *(
            ("gb18030", cell)
            for cell in ("男", "女", "张伟", "王芳", "李娜", "北京", "测试数据", "欧阳修")
        ),
        *(("cp950", cell) for cell in ("男", "女", "陳志明", "林淑芬", "許功蓋", "台北")),
        *(("cp949", cell) for cell in ("남", "여", "김민수", "이영희", "박지성", "서울")),
        *(("cp932", cell) for cell in ("男", "女性", "山田太郎", "さくら", "鈴木", "東京")),
        *(
            ("cp1252", cell)
            for cell in ("José", "Müller", "João", "Niccolò", "Zoë", "Åsa", "74°W", "Ørsted")
        ),
        ("euc_jp", "やまだ太郎"),
        *(("gb18030", cell) for cell in ("钱学森", "郑爽", "鲁迅")),  # valid UTF-8 by chance
        *(("utf-8", cell) for cell in ("Иван", "Ελένη", "שרה", "Đỗ", "Ó", "£", "½°", "74°W")),
    ],
)
def test_one_cell_is_enough_to_tell_a_code_page(read, encoding, cell):
    got = read(f"born,name\n1990-05-12,{cell}\n".encode(encoding))
    assert (got.cells["c1"][0], got.layout.encoding) == (cell, encoding)


def test_windows_1258_is_composed(read):
    got = read(
        "Ngày sinh;Tên;Giơ\u0301i ti\u0301nh\n25/5/1990;Nguyê\u0303n;Nư\u0303\n".encode("cp1258")
    )
    assert got.layout.headers[2] == "Giới tính"
    assert (got.cells["c1"][0], got["sex"]) == ("Nguyễn", ["female"])
    named = read("born,name\n1990-05-12,Trâ\u0300n Văn Đư\u0301c\n".encode("cp1258"))
    assert named.cells["c1"][0] == "Trần Văn Đức"
    assert "guess" in named.notes


@pytest.mark.parametrize("name", ["Pha\u0323m", "Trâ\u0300n Thi\u0323 Hoa"])
def test_a_tone_mark_alone_tells_windows_1258(read, name):
    got = read(f"born,name\n1990-05-12,{name}\n".encode("cp1258"))
    assert got.cells["c1"][0] == unicodedata.normalize("NFC", name)


def test_the_first_name_may_come_late(read):
    got = read(
        (f"born,name\n{f'1990-05-12,{chr(97) * 3000}{chr(10)}' * 400}1990-05-12,김민수\n").encode(
            "cp949"
        )
    )
    assert got.cells["c1"][-1] == "김민수"


def test_damaged_bytes_refuse_only_their_row(read):
    got = read(b"born,name\n" + "1990-05-12,王芳\n".encode() * 9 + b"1990-05-12,\xe7\x8e\n")
    assert got["field"] == [None] * 9 + ["row"]
    assert got.cells["c1"][-1] == "\ufffd"


def test_an_unclear_encoding_is_asked_for(read):
    content = ("born,name\n" + "1990-05-12,Иван Петров\n" * 3).encode("cp1251")
    for given in (None, "utf-8", "utf-16", "klingon", "hex"):
        with pytest.raises(NeedsOption, match="--encoding") as refusal:
            read(content, encoding=given)
        assert refusal.value.option == "encoding"
    assert read(content, encoding="Windows-1251").cells["c1"][0] == "Иван Петров"


def test_a_byte_that_no_code_page_holds(read):
    content = b"born,name\n1990-05-12,a\x81,\n"
    with pytest.raises(NeedsOption, match="--encoding"):
        read(content)
    assert read(content, encoding="utf-8")["field"] == ["row"]
