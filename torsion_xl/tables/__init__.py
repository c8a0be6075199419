"""Turns a grid of cells into typed rows and labels. It knows no kind of sheet.

Follow the cell C7, which holds `50`, under the header `OD [mm]` of a table titled `Segments`:

1. `books` hands each sheet's grid to `designs.read_design`, with the `SheetSpec` of each kind of
   sheet. A spec (`columns`) lists that kind's tables, columns and labels.
2. `finding` sees the title `Segments`, which tells the kind of sheet, and marks out its area.
3. `table.TableReader` reads that area. `heading` joins the rows of a header into one
   text for each column, and `headers` matches `OD [mm]` to the column `diameter` with the unit mm,
   by the words in `data/vocabulary.py`.
   The reader then decides that row 7 is data, and not a note, a total or a label.
4. `values` reads the column. `cells` says what C7 holds: nothing, an error, text or a number. The
   number is multiplied by its unit, and 0.05 goes into `Rows.numbers["diameter"]` (`rows`). A bad
   cell goes into `Rows.problems`, with its address.
5. `ledger` marks C7 as used. The cells that no table used go to `labels`, which reads pairs such as
   `Material | C45`, and lends them to the empty cells of the column with that name. What is still
   left is either set aside as harmless, or left out, which withholds the PASS.

`record` and `typed_results` tell the results of an earlier `fill` from what the user typed.
"""
