"""Writes one made-up workbook as xlsx, xls and ods, with openpyxl, xlwt and odfpy."""
import datetime

import openpyxl
import xlwt
from odf.opendocument import OpenDocumentSpreadsheet
from odf.table import CoveredTableCell, Table, TableCell, TableRow
from odf.text import P

COVER = [["Pump survey"], ["Published by the works"], ["Contact", "the front desk"]]
# The sites are merged over two rows each.
ROWS = [
    ["site", "day", "took", "x", "y"],
    ["north", datetime.date(2024, 2, 29), 0.0625, 0.5, 4],
    [None, datetime.date(1999, 12, 31), 1.5, 1000, 2003],
    ["süd", datetime.date(2001, 9, 9), 0.25, 2, 7],
    [None, datetime.date(1970, 1, 1), 0.5, 2, 7],
]

for name, iso in (("book.xlsx", False), ("book-iso.xlsx", True)):
    book = openpyxl.Workbook()
    book.iso_dates = iso
    for row in COVER:
        book.active.append(row)
    sheet = book.create_sheet("Data")
    for row in ROWS:
        sheet.append(row)
        sheet.cell(sheet.max_row, 3).number_format = "[h]:mm"
    sheet.merge_cells("A2:A3")
    sheet.merge_cells("A4:A5")
    book.save(name)

book = xlwt.Workbook(encoding="utf-8")
for name, rows in (("Sheet", COVER), ("Data", ROWS)):
    sheet = book.add_sheet(name)
    for r, row in enumerate(rows):
        for c, value in enumerate(row):
            look = {1: "dd/mm/yyyy", 2: "[h]:mm"}.get(c, "general")
            if rows is ROWS and c == 0 and r in (1, 3):
                sheet.write_merge(r, r + 1, 0, 0, value)
            elif value is not None:
                sheet.write(r, c, value, xlwt.easyxf(num_format_str=look))
book.save("book.xls")

book = OpenDocumentSpreadsheet()
for name, rows in (("Sheet", COVER), ("Data", ROWS)):
    table = Table(name=name)
    for r, row in enumerate(rows):
        line = TableRow()
        for c, value in enumerate(row):
            if value is None:
                cell = CoveredTableCell()
            elif isinstance(value, str):
                spanned = 2 if rows is ROWS and r > 0 else 1
                cell = TableCell(valuetype="string", numberrowsspanned=spanned)
                cell.addElement(P(text=value))
            elif c == 1:
                cell = TableCell(valuetype="date", datevalue=value.isoformat())
            elif c == 2:
                cell = TableCell(valuetype="time", timevalue=f"PT{int(value * 1440)}M")
            else:
                cell = TableCell(valuetype="float", value=value)
            line.addElement(cell)
        line.addElement(TableCell(numbercolumnsrepeated=16000))
        table.addElement(line)
    padding = TableRow(numberrowsrepeated=1000000)
    padding.addElement(TableCell(numbercolumnsrepeated=16000))
    table.addElement(padding)
    book.spreadsheet.addElement(table)
book.save("book.ods")
