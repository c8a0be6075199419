' The two functions of a live sheet.

Private Function WholeSheet(ByVal inputs As Variant, Optional ByVal moment As Variant, Optional ByVal materials As Variant, Optional ByVal answers As Variant) As Variant
    Dim other As Variant, title As String
    If IsMissing(moment) Or Not IsObject(inputs) Then
        WholeSheet = Answer("DESIGN_SHEET", Array(inputs, moment, materials, answers))
        Exit Function
    End If
    If IsMissing(answers) Then
        For Each other In inputs.Worksheet.Parent.Worksheets
            If LCase$(Trim$(other.Name)) = "read as" And other.Name <> inputs.Worksheet.Name Then answers = TypedOn(other, Nothing)
        Next
    End If
    If IsMissing(materials) Then
        For Each other In inputs.Worksheet.Parent.Worksheets
            If HoldsMaterials(other.Name, answers) And other.Name <> inputs.Worksheet.Name Then
                title = other.Name
                materials = TypedOn(other, Nothing)
                Exit For
            End If
        Next
    End If
    WholeSheet = Answer("DESIGN_SHEET", Array(TypedOn(inputs.Worksheet, inputs), title, materials, answers))
End Function

' By its name, or because the Read as sheet says so.
Private Function HoldsMaterials(ByVal sheetName As String, Optional ByVal answers As Variant) As Boolean
    Dim i As Long
    sheetName = LCase$(Trim$(sheetName))
    HoldsMaterials = sheetName Like "material*"
    If IsObject(answers) Then Exit Function
    If Not IsArray(answers) Then Exit Function
    If UBound(answers, 2) < 2 Then Exit Function
    For i = 1 To UBound(answers, 1)
        If VarType(answers(i, 1)) = vbString And VarType(answers(i, 2)) = vbString Then
            If LCase$(Trim$(answers(i, 1))) = sheetName And LCase$(Trim$(answers(i, 2))) = "materials" Then HoldsMaterials = True
        End If
    Next
End Function

' Its constants, the values of the given range, and the text of its other formulas.
' Their values are never asked for, since they may be waiting for this very call.
Private Function TypedOn(ByVal sheet As Variant, ByVal given As Variant) As Variant
    Dim found As Variant, values As Variant, used As Variant, inside As Variant, i As Long, j As Long
    Dim top As Long, first As Long, bottom As Long, last As Long
    Set used = sheet.UsedRange
    Set used = sheet.Cells(1, 1).Resize(used.Row + used.Rows.Count, used.Column + used.Columns.Count - 1)
    found = used.Formula
    If Not given Is Nothing Then Set inside = Application.Intersect(used, given) Else Set inside = Nothing
    If Not inside Is Nothing Then
        values = inside.Value
        top = inside.Row: bottom = top
        first = inside.Column: last = first
        If IsArray(values) Then bottom = top + UBound(values, 1) - 1: last = first + UBound(values, 2) - 1
    End If
    For i = 1 To UBound(found, 1)
        For j = 1 To UBound(found, 2)
            If i >= top And i <= bottom And j >= first And j <= last Then
                If IsArray(values) Then found(i, j) = values(i - top + 1, j - first + 1) Else found(i, j) = values
            ElseIf IsFormula(found(i, j), sheet, i, j) Then
                found(i, j) = "#FORMULA " & found(i, j)
            ElseIf found(i, j) <> "" Then
                found(i, j) = sheet.Cells(i, j).Value
            End If
        Next
    Next
    TypedOn = found
End Function

' Text may start with an equals sign too. Only then is the cell asked, since asking is slow.
Private Function IsFormula(ByVal typed As Variant, ByVal sheet As Variant, ByVal i As Long, ByVal j As Long) As Boolean
    If Left$(typed, 1) <> "=" Then Exit Function
    IsFormula = True
    If LCase$(Trim$(sheet.Name)) = "read as" Then IsFormula = sheet.Cells(i, j).HasFormula
End Function

' A schedule has thousands of these cells, so Python is asked once for all of them.
Private Function KeptCell(ByVal design As Variant, Optional ByVal down As Variant, Optional ByVal across As Variant) As Variant
    Dim i As Long, rowNumber As Long, columnNumber As Long
    If Not IsMissing(down) Then rowNumber = WholeNumber(down)
    If Not IsMissing(across) Then columnNumber = WholeNumber(across)
    i = -1
    If rowNumber > 0 And columnNumber > 0 And Not IsObject(design) Then
        If VarType(design) = vbString Then i = KeptIndex(design)
    End If
    If i < 0 Then
        KeptCell = Answer("DESIGN_CELL", Array(design, down, across))
    ElseIf rowNumber - 1 > UBound(keptTables(i), 1) Or columnNumber - 1 > UBound(keptTables(i), 2) Then
        KeptCell = ""
    Else
        KeptCell = WithRealErrors(keptTables(i)(rowNumber - 1, columnNumber - 1), False)
    End If
End Function

' ROW() may arrive as an array of one number. Anything else gives 0.
Private Function WholeNumber(ByVal given As Variant) As Long
    Dim item As Variant, count As Long
    If IsObject(given) Then Exit Function
    If Not IsArray(given) Then given = Array(given)
    For Each item In given
        count = count + 1
        WholeNumber = 0
        If count = 1 And IsNumeric(item) Then
            If item >= 1 And item < 2000000 Then WholeNumber = Int(item)
        End If
    Next
End Function

' Where the results of that sheet are kept, or -1 if Python has none.
Private Function KeptIndex(ByVal design As String) As Long
    Dim table As Variant, i As Long
    KeptIndex = -1
    If Left$(design, 12) <> "torsion-xl: " Then Exit Function
    For i = 0 To UBound(keptSheets)
        If keptSheets(i) = design Then
            KeptIndex = i
            Exit Function
        End If
    Next
    On Error Resume Next
    table = AskPython("torsion_udfs", "DESIGN_CELL", Array(design, Empty, Empty))
    On Error GoTo 0
    If Not IsTable(table) Then Exit Function
    If UBound(table, 1) < 1 Then Exit Function
    keptSheets(oldestKept) = design
    keptTables(oldestKept) = table
    KeptIndex = oldestKept
    oldestKept = (oldestKept + 1) Mod (UBound(keptSheets) + 1)
End Function
