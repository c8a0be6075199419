"""The add-in's own VBA in pyOpenVBA's interpreter, joined to xlwings' real CallUDF.

The interpreter has no Application.Caller and cannot load xlwings' DLL, so those two are supplied.
"""

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject, method
from pyopenvba.interpreter._values import EMPTY, MISSING, VBAArray, VBADate, VBAErrorValue
from pyopenvba.interpreter._values import error as vba_error

import com

_HARNESS = """
Public CallingCell As Object
Public TestServer As Object
Public Starts As Long

Public Sub UseServer(server)
    Set TestServer = server
End Sub

Public Function XLPy()
    Starts = Starts + 1
    Set XLPy = TestServer.Started()
End Function

Public Function StartCount()
    StartCount = Starts
End Function
"""


def to_com(value):
    if isinstance(value, VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return tuple(to_com(value.get([i])) for i in spans[0])
        return tuple(tuple(to_com(value.get([i, j])) for j in spans[1]) for i in spans[0])
    if isinstance(value, VBAErrorValue):
        return com.error(value.number)
    if isinstance(value, VBADate):
        return value.to_datetime()
    return com.MISSING if value is MISSING else None if value is EMPTY else value


def to_vba(value):
    if not isinstance(value, list | tuple):
        return value
    if not isinstance(value[0], list | tuple):
        return VBAArray([(0, len(value) - 1)], items=list(value))
    by_column = [cell for column in zip(*value, strict=True) for cell in column]
    return VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=by_column)


class Server(VBAObject):
    def __init__(self):
        self.calls, self.is_dead, self.can_start, self.fault = [], False, True, ""

    @method
    def Started(self):
        if not self.can_start:
            raise vba_error(1000, "no process")
        self.is_dead = False
        return self

    @method
    def CallUDF(self, module, name, arguments):
        if self.is_dead:
            raise vba_error(462, "the server is gone")
        self.calls.append(to_com(arguments))
        if self.fault:
            raise vba_error(-2147467259, self.fault)
        return to_vba(com.call_udf(module, name, self.calls[-1]))


class AddIn:
    def __init__(self, sources):
        self.excel, self.server, self._count = ExcelApplication(), Server(), 0
        self.excel.add_workbook()
        self.excel.add_module(_HARNESS, name="Harness")
        for name in ("TorsionFunctions", "TorsionBinding", "TorsionPython", "TorsionRibbon"):
            self.excel.add_module(
                sources[name].replace("Application.Caller", "CallingCell"), name=name
            )
        self.excel.run("UseServer", self.server)

    def do(self, statements):
        """Runs VBA, and gives what it assigned to `found`."""
        self._count += 1
        name = f"Step{self._count}"
        self.excel.add_module(
            f"Function {name}()\nDim found\n{statements}\n{name} = found\nEnd Function",
            name=f"M{name}",
        )
        return to_com(self.excel.interpreter.run(name, []))

    def enter(self, cells, call):
        """As Excel would: the call is made from these cells, and its result is put in them."""
        return self.do(
            f'Set CallingCell = Range("{cells}")\nfound = {call}\nRange("{cells}").Value = found'
        )
