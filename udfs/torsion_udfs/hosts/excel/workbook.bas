Option Explicit

Private WithEvents host As Application
Private hasHelp As Boolean

Private Sub Workbook_Open()
    Dim book As Workbook
    Set host = Application
    hasHelp = HelpWasTaken()
    For Each book In Application.Workbooks
        BindCalls book
    Next
End Sub

Private Sub host_WorkbookOpen(ByVal Wb As Workbook)
    If Not Wb.IsAddin Then BindCalls Wb
End Sub

' Excel takes a function's help only while some workbook is visible, so it may have to wait for one.
Private Sub host_WorkbookActivate(ByVal Wb As Workbook)
    If Not hasHelp Then hasHelp = HelpWasTaken()
End Sub

' It may also refuse to change the macros of an add-in, so this is not one for a moment.
Private Function HelpWasTaken() As Boolean
    Dim hadEvents As Boolean, wasUpdating As Boolean
    hadEvents = Application.EnableEvents
    wasUpdating = Application.ScreenUpdating
    On Error GoTo Refused
    Application.EnableEvents = False
    Application.ScreenUpdating = False
    ThisWorkbook.IsAddin = False
    DescribeFunctions
    HelpWasTaken = True
Refused:
    ThisWorkbook.IsAddin = True
    ThisWorkbook.Saved = True
    Application.ScreenUpdating = wasUpdating
    Application.EnableEvents = hadEvents
End Function
