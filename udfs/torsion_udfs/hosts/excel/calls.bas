Option Explicit

' The hand-written half of the functions' module. wrappers.py adds one function per declaration.

Private Const WHOLE_COLUMN As Long = 65536
Private Const UNKNOWN_CAUSE As String = "the error comes from an input or another function, or is from before the workbook was opened; Ctrl+Alt+F9 recalculates"

Private causes As Collection
Private keptSheets(0 To 15) As String, keptTables(0 To 15) As Variant, oldestKept As Long

Private Function Answer(ByVal functionName As String, ByVal given As Variant) As Variant
    Dim i As Long, height As Long, isNested As Boolean, result As Variant
    On Error GoTo Failed
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            If given(i).Areas.Count > 1 Then Err.Raise 5, , "a range must be one block of cells"
            If given(i).Rows.Count >= WHOLE_COLUMN Then height = FilledRows(given(i), height)
        ElseIf IsError(given(i)) Then
            If Not IsMissing(given(i)) Then isNested = True
        End If
    Next
    Dim values() As Variant
    ReDim values(0 To UBound(given))
    For i = 0 To UBound(given)
        If IsObject(given(i)) Then
            values(i) = ValuesOf(given(i), height)
        Else
            values(i) = given(i)
        End If
    Next
    result = AskPython("torsion_udfs", functionName, values)
    Answer = WithRealErrors(result, isNested)
    Exit Function
Failed:
    Answer = WithRealErrors("#VALUE! " & Err.Description, False)
End Function

' End(xlUp) is not used: it passes over filtered rows.
Private Function FilledRows(ByVal block As Variant, ByVal atLeast As Long) As Long
    Dim values As Variant, last As Long, i As Long, j As Long
    If atLeast < 1 Then atLeast = 1
    FilledRows = atLeast
    last = block.Worksheet.UsedRange.Row + block.Worksheet.UsedRange.Rows.Count - block.Row
    If last > block.Rows.Count Then last = block.Rows.Count
    If last <= atLeast Then Exit Function
    values = block.Resize(last).Value
    For i = last To atLeast + 1 Step -1
        For j = 1 To UBound(values, 2)
            If Not IsEmpty(values(i, j)) Then
                FilledRows = i
                Exit Function
            End If
        Next
    Next
End Function

' Value, not Value2, so that a date can be told from a number.
Private Function ValuesOf(ByVal block As Variant, ByVal height As Long) As Variant
    Dim found As Variant, known As String
    If block.Rows.Count >= WHOLE_COLUMN And height < block.Rows.Count Then
        found = block.Resize(height).Value
    Else
        found = block.Value
    End If
    If IsError(found) Then known = CauseAt(block, 0, 0, found)
    If known = "" Then ValuesOf = found Else ValuesOf = known
End Function

Private Function WithRealErrors(ByVal result As Variant, ByVal isNested As Boolean) As Variant
    Dim i As Long, j As Long
    If Not IsArray(result) Then
        If VarType(result) = vbString Then result = Converted(result, 0, 0, isNested)
    ElseIf IsTable(result) Then
        For i = LBound(result, 1) To UBound(result, 1)
            For j = LBound(result, 2) To UBound(result, 2)
                If VarType(result(i, j)) = vbString Then result(i, j) = Converted(result(i, j), i - LBound(result, 1), j - LBound(result, 2), isNested)
            Next
        Next
    Else
        For j = LBound(result) To UBound(result)
            If VarType(result(j)) = vbString Then result(j) = Converted(result(j), 0, j - LBound(result), isNested)
        Next
    End If
    WithRealErrors = result
End Function

Private Function IsTable(ByRef values As Variant) As Boolean
    On Error Resume Next
    IsTable = UBound(values, 2) >= LBound(values, 2)
End Function

' An error from a call inside this one has no cause here, and must not wipe the one that it left.
Private Function Converted(ByVal message As String, ByVal down As Long, ByVal across As Long, ByVal isNested As Boolean) As Variant
    Dim code As Long
    code = CodeOf(message)
    If code = 0 Then
        Converted = message
    Else
        Converted = CVErr(code)
        If InStr(message, " ") > 0 Or Not isNested Then Remember message, down, across
    End If
End Function

Private Function CodeOf(ByVal message As String) As Long
    If Left$(message, 1) = "#" Then CodeOf = ErrorNumber(Split(message, " ")(0))
End Function

Private Function KeyOf(ByVal corner As Variant, ByVal down As Long, ByVal across As Long) As String
    KeyOf = corner.Worksheet.Parent.Name & "|" & corner.Worksheet.Name & "|" & (corner.Row + down) & "|" & (corner.Column + across)
End Function

' A call from a macro or from the function wizard has no cell, and nothing is kept.
Private Sub Remember(ByVal message As String, ByVal down As Long, ByVal across As Long)
    Dim place As String
    If causes Is Nothing Then Set causes = New Collection
    On Error Resume Next
    place = KeyOf(Application.Caller, down, across)
    If place = "" Then Exit Sub
    causes.Remove place
    If InStr(message, " ") > 0 Then causes.Add message, place
End Sub

' The code and cause kept for a cell, if the cell still shows that error.
Private Function CauseAt(ByVal corner As Variant, ByVal down As Long, ByVal across As Long, ByVal shown As Variant) As String
    Dim message As String
    On Error Resume Next
    message = causes(KeyOf(corner, down, across))
    On Error GoTo 0
    If message = "" Then Exit Function
    If CStr(CVErr(CodeOf(message))) = CStr(shown) Then CauseAt = message
End Function

Private Function Why(ByVal block As Variant) As Variant
    Dim values As Variant, i As Long, j As Long
    If Not IsObject(block) Then
        Why = IIf(IsError(block), "give the cell that shows the error, not a formula", "")
        Exit Function
    End If
    If block.Rows.Count >= WHOLE_COLUMN Then values = block.Resize(FilledRows(block, 0)).Value Else values = block.Value
    If Not IsArray(values) Then
        Why = Explained(block, 0, 0, values)
        Exit Function
    End If
    For i = 1 To UBound(values, 1)
        For j = 1 To UBound(values, 2)
            values(i, j) = Explained(block, i - 1, j - 1, values(i, j))
        Next
    Next
    Why = values
End Function

Private Function Explained(ByVal corner As Variant, ByVal down As Long, ByVal across As Long, ByVal shown As Variant) As String
    Dim message As String
    If Not IsError(shown) Then Exit Function
    message = CauseAt(corner, down, across, shown)
    If message = "" Then Explained = UNKNOWN_CAUSE Else Explained = Mid$(message, InStr(message, " ") + 1)
End Function
