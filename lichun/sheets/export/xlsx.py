"""An xlsx workbook of one sheet, with a frozen header row, a filter and fitted columns.

XlsxWriter takes a Python call for each cell, which is twenty times a CSV export's whole time.
"""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import BinaryIO

import polars as pl

from lichun.sheets.column_letters import column_letters
from lichun.sheets.export.xlsx_cells import rows_xml, widths
from lichun.sheets.export.zip_archive import Piece, ZipArchive, piece
from lichun.sheets.read_ahead import read_ahead

SHEET_NAME = "charts"
_SLICE_CELLS = 400_000
_WIDTH_ROWS = 2_000

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_SCHEMAS = "http://schemas.openxmlformats.org"
_MAIN = f'xmlns="{_SCHEMAS}/spreadsheetml/2006/main"'
_LINK = f"{_SCHEMAS}/officeDocument/2006/relationships"
_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_SHEET_PART = "xl/worksheets/sheet1.xml"
_CONTENT_TYPES = (
    f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">'
    '<Default Extension="rels" '
    'ContentType="application/vnd.openxmlformats-package.relationships+xml"/>'
    '<Default Extension="xml" ContentType="application/xml"/>'
    f'<Override PartName="/xl/workbook.xml" ContentType="{_TYPE}.sheet.main+xml"/>'
    f'<Override PartName="/{_SHEET_PART}" ContentType="{_TYPE}.worksheet+xml"/>'
    f'<Override PartName="/xl/styles.xml" ContentType="{_TYPE}.styles+xml"/></Types>'
)
_FONT = '<sz val="11"/><name val="Calibri"/><family val="2"/></font>'
_PLAIN = 'numFmtId="0" fillId="0" borderId="0"'
_STYLES = (
    f'<styleSheet {_MAIN}><fonts count="2"><font>{_FONT}<font><b/>{_FONT}</fonts>'
    '<fills count="2"><fill><patternFill patternType="none"/></fill>'
    '<fill><patternFill patternType="gray125"/></fill></fills>'
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>'
    f'<cellStyleXfs count="1"><xf {_PLAIN} fontId="0"/></cellStyleXfs>'
    f'<cellXfs count="2"><xf {_PLAIN} fontId="0" xfId="0"/>'
    f'<xf {_PLAIN} fontId="1" xfId="0" applyFont="1"/></cellXfs>'
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles>'
    "</styleSheet>"
)
_BOLD = ' s="1"'


def write_xlsx(frames: Iterable[pl.DataFrame], out: BinaryIO) -> None:
    frames = iter(frames)
    first = next(frames)
    last_row_no, last_column = 1, column_letters(first.width - 1)

    def slices() -> Iterator[tuple[pl.DataFrame, int]]:
        nonlocal last_row_no
        for frame in chain([first], frames):
            for part in frame.iter_slices(_SLICE_CELLS // frame.width + 1):
                yield part, last_row_no + 1
                last_row_no += part.height

    def sheet() -> Iterator[Piece]:
        yield piece(_sheet_start(widths(first.head(_WIDTH_ROWS))).encode())
        yield piece(rows_xml(pl.DataFrame([first.columns], orient="row"), 1, _BOLD))
        yield from read_ahead(lambda numbered: piece(rows_xml(*numbered)), slices())
        end = f'</sheetData><autoFilter ref="A1:{last_column}{last_row_no}"/></worksheet>'
        yield piece(end.encode())

    archive = ZipArchive(out)
    for name, xml in _fixed_parts().items():
        archive.add(name, [piece((_DECLARATION + xml).encode())])
    archive.add(_SHEET_PART, sheet())
    archive.add(
        "xl/workbook.xml", [piece(_workbook(f"$A$1:${last_column}${last_row_no}").encode())]
    )
    archive.finish()


def _sheet_start(column_widths: list[int]) -> str:
    columns = "".join(
        f'<col min="{number}" max="{number}" width="{width}" customWidth="1"/>'
        for number, width in enumerate(column_widths, 1)
    )
    return (
        f"{_DECLARATION}<worksheet {_MAIN}>"
        '<sheetViews><sheetView tabSelected="1" workbookViewId="0">'
        '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>'
        f"</sheetView></sheetViews><cols>{columns}</cols><sheetData>"
    )


def _workbook(filtered: str) -> str:
    return (
        f'{_DECLARATION}<workbook {_MAIN} xmlns:r="{_LINK}"><bookViews><workbookView/></bookViews>'
        f'<sheets><sheet name="{SHEET_NAME}" sheetId="1" r:id="rId1"/></sheets>'
        '<definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">'
        f"{SHEET_NAME}!{filtered}</definedName></definedNames></workbook>"
    )


def _fixed_parts() -> dict[str, str]:
    return {
        "[Content_Types].xml": _CONTENT_TYPES,
        "_rels/.rels": _links(officeDocument="xl/workbook.xml"),
        "xl/_rels/workbook.xml.rels": _links(
            worksheet="worksheets/sheet1.xml", styles="styles.xml"
        ),
        "xl/styles.xml": _STYLES,
    }


def _links(**targets: str) -> str:
    links = "".join(
        f'<Relationship Id="rId{number}" Type="{_LINK}/{kind}" Target="{target}"/>'
        for number, (kind, target) in enumerate(targets.items(), 1)
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{links}</Relationships>'
