"""Excel 2003's XML spreadsheet, which many systems export under the name .xls."""

from xml.parsers import expat

from lichun.sheets import limits
from lichun.sheets.readers.cell_text import day_count, formula_text, hides_time, number_text
from lichun.sheets.readers.merged_cells import Merge
from lichun.sheets.readers.number_formats import shown_by
from lichun.sheets.readers.worksheet import Book, Grid, Worksheet

NAMESPACE = "urn:schemas-microsoft-com:office:spreadsheet"

_NAMED_FORMATS = {
    "General Date": "yyyy-m-d h:mm",
    "Medium Date": "d-m-yy",
    **dict.fromkeys(("Long Date", "Short Date"), "yyyy-m-d"),
    **dict.fromkeys(("Long Time", "Medium Time", "Short Time"), "h:mm"),
    **dict.fromkeys(("General Number", "Currency", "Euro Currency", "Fixed", "Percent"), ""),
    **dict.fromkeys(("Scientific", "Yes/No", "True/False", "On/Off"), ""),
}


class SpreadsheetMl(Book):
    def __init__(self, document: str) -> None:
        self.sheets = {}
        self._grids: dict[str, Grid] = {}
        self._formats: dict[str, str] = {}
        self._column_styles: dict[int, str] = {}
        self._cell: dict[str, str] = {}
        self._text: list[str] = []
        self._sheet = self._style = self._row_style = ""
        self._row = self._column = self._width = self._earlier_cells = 0
        self._in_comment = False
        parser = expat.ParserCreate()
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._text.append
        parser.EntityDeclHandler = _refuse_entity
        parser.Parse(document.lstrip(), True)

    def worksheet(self, name: str) -> Worksheet:
        return self._grids[name].worksheet()

    def _start(self, name: str, named: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        attributes = {key.rpartition(":")[2]: value for key, value in named.items()}
        if tag == "Style":
            self._style = attributes.get("ID", "")
            self._formats[self._style] = self._formats.get(attributes.get("Parent", ""), "")
        elif tag == "NumberFormat":
            code = attributes.get("Format", "")
            self._formats[self._style] = _NAMED_FORMATS.get(code, code)
        elif tag == "Worksheet":
            self._sheet = attributes.get("Name") or str(len(self.sheets) + 1)
            self.sheets[self._sheet], self._grids[self._sheet] = True, Grid()
            self._earlier_cells += self._row * self._width
            self._row = self._column = self._width = 0
            self._column_styles = {}
        elif tag == "Column":
            first = int(attributes.get("Index", self._column + 1))
            self._column = first + int(attributes.get("Span", 0))
            columns = range(first, min(self._column, limits.MAX_COLUMNS) + 1)
            self._column_styles |= dict.fromkeys(columns, attributes.get("StyleID", ""))
        elif tag == "Row":
            self._row = int(attributes.get("Index", self._row + 1)) + int(attributes.get("Span", 0))
            self._row_style, self._column = attributes.get("StyleID", ""), 0
        elif tag == "Cell":
            self._column = int(attributes.get("Index", self._column + 1))
            self._cell = attributes
        elif tag == "Comment":
            self._in_comment = True
            self._text.clear()
        elif tag in ("Data", "Visible") and not self._in_comment:
            self._cell["Type"] = attributes.get("Type", "String")
            self._text.clear()

    def _end(self, name: str) -> None:
        tag = name.rpartition(":")[2]
        if tag == "Comment":
            self._in_comment = False
            self._grids[self._sheet].comment(self._row - 1, "".join(self._text))
        elif tag == "Visible":
            self.sheets[self._sheet] = "Hidden" not in "".join(self._text)
        elif tag == "Data" and not self._in_comment:
            self._put(self._value("".join(self._text)))
        elif tag == "Cell":
            if "Formula" in self._cell and "Type" not in self._cell:
                self._put(formula_text(self._cell["Formula"]))
            down, across = (int(self._cell.get(f"Merge{way}", 0)) for way in ("Down", "Across"))
            if down or across:
                top, left = self._row - 1, self._column - 1
                self._grids[self._sheet].merges.append(Merge(top, left, top + down, left + across))
            self._column += across

    def _put(self, text: str) -> None:
        if text:
            self._width = max(self._width, self._column)
            limits.check_sheet(self._sheet, self._row, self._width, self._earlier_cells)
            self._grids[self._sheet].put(self._row - 1, self._column - 1, text)

    def _value(self, text: str) -> str:
        kind = self._cell["Type"]
        if kind == "Boolean":
            return "TRUE" if text.strip() == "1" else "FALSE"
        if kind not in ("Number", "DateTime"):
            return text
        style = self._cell.get("StyleID") or self._row_style
        shown = shown_by(self._formats.get(style or self._column_styles.get(self._column, ""), ""))
        try:
            number = float(text) if kind == "Number" else day_count(text.strip())
        except ValueError:
            return text
        if kind == "DateTime" and not (shown.date or shown.time):
            shown = shown_by("yyyy-m-d" if number.is_integer() else "yyyy-m-d h:mm")
        if hides_time(number, shown):
            self._grids[self._sheet].hidden_times.add(self._column - 1)
        return number_text(number, shown, 1900)


def _refuse_entity(*_: object) -> None:
    raise ValueError("A spreadsheet declares no entities")
