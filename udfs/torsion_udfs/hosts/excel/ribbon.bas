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

' Whatever Python starts is ended along with Excel, so the mail program is started from here.
Private Sub OpenDraft(ByVal draft As Variant)
    On Error GoTo Unopened
    CreateObject("Shell.Application").ShellExecute draft
    Exit Sub
Unopened:
    MsgBox "No mail program opened the draft, which is " & draft, vbExclamation, "torsion-xl"
End Sub
