"""A frame's rows as a worksheet's XML. Text is always an inline string, so never a formula."""

import re
from io import BytesIO

import polars as pl

MAX_CELL_UNITS = 32_767
"""Excel's limit, in which a character beyond the basic plane counts as two."""
MAX_WIDTH = 40
_SAMPLE_ROWS = 400
_FALSE_AND_TRUE = pl.Series([f'<c t="b"><v>{digit}</v></c>' for digit in "01"])
_MARKUP = {"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"}
_NOT_XML = "[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]"
_LOOKS_ESCAPED = "x[0-9A-Fa-f]{4}"
_WIDE = (
    "[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff"
    "\ufe30-\ufe6f\uff00-\uff60\U00020000-\U0003ffff]"
)


def rows_xml(frame: pl.DataFrame, first_row_no: int, style: str = "") -> memoryview:
    """`style` is an attribute for each text cell."""
    numbers = pl.int_range(first_row_no, first_row_no + frame.height, eager=True)
    parts = ['<row r="' + numbers.cast(pl.String) + '">', *(_cells(c, style) for c in frame)]
    xml = BytesIO()
    # Polars' CSV writer joins the cells without making a string of each row.
    pl.DataFrame({str(place): part for place, part in enumerate(parts)}).write_csv(
        xml,
        include_header=False,
        separator=" ",
        null_value="<c/>",
        line_terminator="</row>",
        quote_style="never",
    )
    return xml.getbuffer()


def widths(frame: pl.DataFrame) -> list[int]:
    """In widths of a digit, with room for a header's filter button."""
    return [
        min(max(_width(pl.Series([column.name])) + 4, _width(column) + 2), MAX_WIDTH)
        for column in frame
    ]


def _width(column: pl.Series) -> int:
    texts = column.unique().cast(pl.String).str.head(MAX_WIDTH)
    return int((texts.str.len_chars() + texts.str.count_matches(_WIDE)).max() or 0)  # type: ignore[arg-type]


def _cells(column: pl.Series, style: str) -> pl.Series:
    # Most result columns have a few dozen values, so each is written once.
    if column.dtype == pl.String and column.head(_SAMPLE_ROWS).n_unique() * 4 < _SAMPLE_ROWS:
        distinct = column.unique().drop_nulls()
        places = column.cast(pl.Enum(distinct)).to_physical()
        return _each_cell(distinct, style).gather(places)
    return _each_cell(column, style)


def _each_cell(column: pl.Series, style: str) -> pl.Series:
    if column.dtype == pl.Boolean:
        return _FALSE_AND_TRUE.gather(column.cast(pl.UInt32))
    if column.dtype.is_float():
        column = column.set(~column.is_finite().fill_null(True), None)
    if column.dtype.is_numeric():
        return _between("<c><v>", column, "</v></c>")
    texts, start = column.cast(pl.String), "<t>"
    sizes = texts.str.len_bytes()
    if sizes.min() == 0:
        texts = texts.set(sizes.fill_null(0) == 0, None)
    if (texts.str.contains(rf"[&<>\t-\r]|^ | $|{_NOT_XML}|_x") | (sizes > MAX_CELL_UNITS)).any():
        texts, start = _escaped(texts), '<t xml:space="preserve">'
    return _between(f'<c t="inlineStr"{style}><is>{start}', texts, "</t></is></c>")


def _between(start: str, values: pl.Series, end: str) -> pl.Series:
    return pl.select(pl.concat_str(pl.lit(start), pl.lit(values), pl.lit(end))).to_series()


def _escaped(texts: pl.Series) -> pl.Series:
    rare = texts.str.contains(f"{_NOT_XML}|_{_LOOKS_ESCAPED}")
    rare |= texts.str.len_bytes() > MAX_CELL_UNITS
    if (places := rare.arg_true()).len():
        texts = texts.clone().scatter(places, [_encoded(text) for text in texts.gather(places)])
    return texts.str.replace_many(_MARKUP)


def _encoded(text: str) -> str:
    """Excel reads _x0001_ as the character 1, so text that looks like that hides its first _."""
    text = text.encode("utf-16-le")[: 2 * MAX_CELL_UNITS].decode("utf-16-le", "ignore")
    special = f"{_NOT_XML}|_(?={_LOOKS_ESCAPED}(?:_|{_NOT_XML}))"
    return re.sub(special, lambda found: f"_x{ord(found[0]):04X}_", text)
