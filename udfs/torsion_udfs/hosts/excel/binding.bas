Option Explicit
Option Private Module

' A file that Excel did not write calls our functions by their bare names. Such a call may stay at
' #NAME? until it is entered again. wrappers.py adds OurNames.

Public Sub BindCalls(ByVal book As Object)
    Dim sheet As Variant, mode As Long, wasSaved As Boolean, hadEvents As Boolean
    On Error Resume Next
    wasSaved = book.Saved
    hadEvents = Application.EnableEvents
    For Each sheet In book.Worksheets
        BindSheet sheet, mode
    Next
    If mode = 0 Then Exit Sub
    Application.Calculation = mode
    Application.EnableEvents = hadEvents
    book.Saved = wasSaved
End Sub

' At the first call that is found, calculation is paused and its mode is given back in `mode`.
Private Sub BindSheet(ByVal sheet As Variant, ByRef mode As Long)
    Dim area As Variant, formulas As Variant, names As String, text As Variant, i As Long, j As Long
    names = OurNames()
    For Each area In sheet.UsedRange.SpecialCells(xlCellTypeFormulas).Areas
        formulas = area.Formula
        For i = 1 To area.Rows.Count
            For j = 1 To area.Columns.Count
                If IsArray(formulas) Then text = formulas(i, j) Else text = formulas
                If CallsOneOf(text, names) Then
                    If mode = 0 Then
                        mode = Application.Calculation
                        Application.Calculation = xlCalculationManual
                        Application.EnableEvents = False
                    End If
                    EnterAgain area.Cells(i, j)
                End If
            Next
        Next
    Next
End Sub

Private Function CallsOneOf(ByVal text As String, ByVal names As String) As Boolean
    Dim pieces As Variant, i As Long, first As Long
    pieces = Split(UCase$(text), "(")
    For i = 0 To UBound(pieces) - 1
        first = Len(pieces(i))
        Do While first > 0
            If Not Mid$(pieces(i), first, 1) Like "[A-Z0-9_]" Then Exit Do
            first = first - 1
        Loop
        If InStr(names, "|" & Mid$(pieces(i), first + 1) & "|") > 0 Then CallsOneOf = True
    Next
End Function

' A locked cell is left as it is. Excel before 2021 has no Formula2.
Private Sub EnterAgain(ByVal cell As Variant)
    On Error Resume Next
    If cell.HasArray Then
        If cell.Address = cell.CurrentArray.Cells(1, 1).Address Then cell.CurrentArray.FormulaArray = Bare(cell.FormulaArray)
    Else
        cell.Formula2 = Bare(cell.Formula2)
        If Err.Number = 438 Then cell.Formula = Bare(cell.Formula)
    End If
End Sub

Private Function Bare(ByVal text As String) As String
    Bare = Replace(text, "_xludf.", "", 1, -1, vbTextCompare)
End Function
