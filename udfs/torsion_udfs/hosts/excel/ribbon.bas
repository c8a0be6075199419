Option Explicit
Option Private Module

Public Sub ButtonPressed(control As IRibbonControl)
    Press control.Tag
End Sub

' Python is handed a copy of the workbook as it stands, since its file may be old, remote or absent.
Public Sub Press(ByVal action As String)
    Dim reply As Variant, snapshot As String, folder As String, bookName As String
    On Error GoTo Failed
    If Left$(action, 3) <> "new" And action <> "help" Then
        If ActiveWorkbook Is Nothing Then Err.Raise 5, , "Open a design sheet first, or enable editing."
        folder = ActiveWorkbook.Path
        bookName = ActiveWorkbook.Name
        snapshot = Environ$("TEMP") & "\torsion-xl-" & Format$(Now, "yyyymmddhhnnss") & ".tmp"
        Application.Calculate
        ActiveWorkbook.SaveCopyAs snapshot
    End If
    Application.Cursor = xlWait
    If action = "confirm" Then
        reply = AskPython("torsion_udfs.hosts.excel.ribbon", "questions", Array(snapshot, bookName))
        Application.Cursor = xlDefault
        Confirm reply
        Exit Sub
    End If
    reply = AskPython("torsion_udfs.hosts.excel.ribbon", "press", Array(action, snapshot, bookName, folder, Application.DefaultFilePath))
    Application.Cursor = xlDefault
    If LCase$(Right$(reply(0), 4)) = ".eml" Then
        OpenDraft reply(0)
    ElseIf reply(0) <> "" Then
        Workbooks.Open reply(0)
    End If
    If reply(1) <> "" Then MsgBox reply(1), vbExclamation, "torsion-xl"
    Exit Sub
Failed:
    reply = Err.Description
    Application.Cursor = xlDefault
    MsgBox reply, vbExclamation, "torsion-xl"
End Sub

' The table's first row has a message, and the line of a header that is still to be written, or 0.
' Each other row has a line, a column, what was typed, the proposal, the question and its choices.
Private Sub Confirm(ByVal table As Variant)
    Dim isAccepted As Boolean
    If table(0, 2) <> "" Then isAccepted = (MsgBox(table(0, 2), vbYesNo + vbQuestion, "torsion-xl") = vbYes)
    If UBound(table, 1) > 0 Then WriteQuestions table, isAccepted
    If table(0, 0) <> "" Then MsgBox table(0, 0), vbInformation, "torsion-xl"
End Sub

Public Sub WriteQuestions(ByVal table As Variant, ByVal isAccepted As Boolean)
    Dim sheet As Variant, first As Variant, i As Long, j As Long, count As Long
    Set sheet = SheetOfAnswers()
    If table(0, 1) > 0 Then
        sheet.Cells(table(0, 1), 1).Resize(1, 4).Value = Array("Typed", "Means", "Question", "Choices")
        sheet.Cells(table(0, 1), 1).Resize(1, 4).Font.Bold = True
    End If
    For i = 1 To UBound(table, 1)
        Set first = sheet.Cells(table(i, 0), table(i, 1))
        ' As text, so that nothing that was typed can become a formula or a date.
        first.Resize(1, UBound(table, 2) - 1).NumberFormat = "@"
        first.Value = table(i, 2)
        first.Offset(0, 1).Value = IIf(isAccepted, table(i, 3), "")
        count = 0
        For j = 4 To UBound(table, 2)
            first.Offset(0, j - 2).Value = table(i, j)
            If j > 4 And table(i, j) <> "" Then count = count + 1
        Next
        ' The list refers to cells, since a typed one holds 255 characters and splits at commas.
        With first.Offset(0, 1).Validation
            .Delete
            .Add xlValidateList, xlValidAlertInformation, xlBetween, "=" & first.Offset(0, 3).Resize(1, count).Address
            .ShowError = False
        End With
    Next
    sheet.Activate
End Sub

Private Function SheetOfAnswers() As Variant
    Dim sheet As Variant
    For Each sheet In ActiveWorkbook.Worksheets
        If LCase$(Trim$(sheet.Name)) = "read as" Then
            Set SheetOfAnswers = sheet
            Exit Function
        End If
    Next
    Set sheet = ActiveWorkbook.Worksheets.Add(, ActiveWorkbook.Worksheets(ActiveWorkbook.Worksheets.Count))
    sheet.Name = "Read as"
    sheet.Columns(1).ColumnWidth = 40
    sheet.Columns(2).ColumnWidth = 30
    sheet.Columns(3).ColumnWidth = 80
    Set SheetOfAnswers = sheet
End Function

' Whatever Python starts is ended along with Excel, so the mail program is started from here.
Private Sub OpenDraft(ByVal draft As Variant)
    On Error GoTo Unopened
    CreateObject("Shell.Application").ShellExecute draft
    Exit Sub
Unopened:
    MsgBox "No mail program opened the draft, which is " & draft, vbExclamation, "torsion-xl"
End Sub
