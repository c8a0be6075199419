"""Runs in a Python that has UNO, and works a headless LibreOffice for office.py."""

import json
import sys
import time

import uno
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException


def connect(pipe):
    local = uno.getComponentContext()
    resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
    for _ in range(600):
        try:
            context = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ComponentContext")
            return context.ServiceManager.createInstance("com.sun.star.frame.Desktop")
        except NoConnectException:
            time.sleep(0.2)
    raise TimeoutError("LibreOffice did not start")


class Driver:
    def __init__(self, desktop):
        self.desktop, self.book = desktop, None

    def open(self, url):
        if self.book:
            self.book.close(True)
        self.book = self.desktop.loadComponentFromURL(
            url, "_blank", 0, (PropertyValue("Hidden", 0, True, 0),)
        )
        return self.book.Sheets.ElementNames

    def recalculate(self):
        self.book.calculateAll()

    def type(self, sheet, cells, entry):
        block = self.book.Sheets.getByName(sheet).getCellRangeByName(cells)
        if ":" in cells:
            block.setArrayFormula(entry)
        else:
            block.setFormula(str(entry))

    def _range(self, sheet, cells):
        return self.book.Sheets.getByName(sheet).getCellRangeByName(cells)

    def clear(self, sheet, cells):
        self._range(sheet, cells).clearContents(1 | 2 | 4 | 16)

    def insert(self, sheet, cells, mode):
        """The mode is DOWN, RIGHT, ROWS or COLUMNS."""
        block = self._range(sheet, cells)
        kind = uno.Enum("com.sun.star.sheet.CellInsertMode", mode)
        block.Spreadsheet.insertCells(block.RangeAddress, kind)

    def delete(self, sheet, cells, mode):
        """The mode is UP, LEFT, ROWS or COLUMNS."""
        block = self._range(sheet, cells)
        kind = uno.Enum("com.sun.star.sheet.CellDeleteMode", mode)
        block.Spreadsheet.removeRange(block.RangeAddress, kind)

    def paste(self, sheet, cells, target, is_cut=False):
        block = self._range(sheet, cells)
        put = block.Spreadsheet.moveRange if is_cut else block.Spreadsheet.copyRange
        put(self._range(sheet, target).CellAddress, block.RangeAddress)

    def sort(self, sheet, cells, column):
        field = uno.createUnoStruct("com.sun.star.table.TableSortField")
        field.Field, field.IsAscending = column, False
        fields = uno.Any("[]com.sun.star.table.TableSortField", (field,))
        self._range(sheet, cells).sort((PropertyValue("SortFields", 0, fields, 0),))

    def rename(self, sheet, name):
        self.book.Sheets.getByName(sheet).Name = name

    def add_sheet(self, name):
        self.book.Sheets.insertNewByName(name, self.book.Sheets.Count)

    def values(self, name):
        sheet = self.book.Sheets.getByName(name)
        used = sheet.createCursor()
        used.gotoEndOfUsedArea(True)
        return [
            [
                sheet.getCellByPosition(j, i).String if value is None else value
                for j, value in enumerate(row)
            ]
            for i, row in enumerate(used.getDataArray())
        ]

    def save(self, url):
        self.book.storeToURL(url, (PropertyValue("FilterName", 0, "Calc MS Excel 2007 XML", 0),))

    def quit(self):
        if self.book:
            self.book.close(True)
        self.desktop.terminate()


if __name__ == "__main__":
    driver = Driver(connect(sys.argv[1]))
    for line in sys.stdin:
        name, *arguments = json.loads(line)
        print(json.dumps(getattr(driver, name)(*arguments)), flush=True)
