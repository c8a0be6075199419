Option VBASupport 1

' With VBASupport a reference arrives as a range. Without it, an empty cell and an error inside a
' range would both arrive as 0. An argument that was left out has the type Error.

Private torsionBridge As Object
Global torsionSheets(15) As String
Global torsionTables(15)
Global torsionOldest As Long

Private Function TorsionAnswer(functionName, given)
    Dim i As Long, j As Long
    If IsNull(torsionBridge) Then
        On Error GoTo NoPython
        torsionBridge = createUnoService("com.sun.star.script.provider.MasterScriptProviderFactory") _
            .createScriptProvider("") _
            .getScript("vnd.sun.star.script:torsion_xl_bridge.py$call?language=Python&location=user")
        On Error GoTo 0
    End If
    Dim arguments(0 To UBound(given)), reply
    For i = 0 To UBound(given)
        If TypeName(given(i)) = "Range" Then
            Set arguments(i) = given(i).CellRange
            ' This has the cells calculated now. Were Python to set that off, LibreOffice would crash.
            arguments(i).queryFormulaCells(4)
        ElseIf TypeName(given(i)) = "Error" Then
            arguments(i) = ""
        Else
            arguments(i) = given(i)
        End If
    Next
    reply = torsionBridge.invoke(Array(functionName, arguments), Array(), Array())
    If Not IsArray(reply) Then
        TorsionAnswer = reply
        Exit Function
    End If
    Dim table(0 To UBound(reply), 0 To UBound(reply(0))), cells
    For i = 0 To UBound(reply)
        cells = reply(i)
        For j = 0 To UBound(cells)
            table(i, j) = cells(j)
        Next
    Next
    TorsionAnswer = table
    Exit Function
NoPython:
    TorsionAnswer = "#N/A LibreOffice's own Python did not start; start LibreOffice from the desktop, or from a shell with no virtual environment active"
End Function

' A schedule has thousands of these cells, so Python is asked once for all of them.
Private Function TorsionCell(design, row, column)
    Dim i As Long, table
    If VarType(design) <> vbString Or Not IsNumeric(row) Or Not IsNumeric(column) Then GoTo OneCell
    If Left(design, 12) <> "torsion-xl: " Or row < 1 Or column < 1 Then GoTo OneCell
    For i = 0 To UBound(torsionSheets)
        If torsionSheets(i) = design Then Exit For
    Next
    If i > UBound(torsionSheets) Then
        table = TorsionAnswer("DESIGN_CELL", Array(design))
        If Not IsArray(table) Then
            TorsionCell = table
            Exit Function
        End If
        i = torsionOldest
        torsionOldest = (i + 1) Mod (UBound(torsionSheets) + 1)
        torsionSheets(i) = design
        torsionTables(i) = table
    End If
    TorsionCell = ""
    If row - 1 <= UBound(torsionTables(i), 1) And column - 1 <= UBound(torsionTables(i), 2) Then TorsionCell = torsionTables(i)(row - 1, column - 1)
    Exit Function
OneCell:
    TorsionCell = TorsionAnswer("DESIGN_CELL", Array(design, row, column))
End Function
