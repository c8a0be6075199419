"""Turns a grid of cells into typed rows and labels. It knows no engineering and no kind of sheet.

A spec (`columns`) lists one kind of sheet's tables, columns, labels and rules. `books` hands each
sheet to `designs`, where the cell C7, with `50` under the header `OD [mm]`, takes four steps:

1. Finding. `placing` tells the kind of sheet by the tables that `finding` sees, with or without
   their titles. `answers` has by then taken out any Read as table.
2. Headers. `heading` joins the rows of a header into one text for each column. `headers` matches
   `OD [mm]` to the column `diameter`: by an answer, by a whole name, or by the parts that `names`
   parses and `meanings` weighs. `table_headers` gives each column its input, and `table_lines`
   decides that row 7 is data. `label_lines` and `labels` do the same for lines outside the tables,
   and `prose` for a label that a heading says in words.
3. Values. `values` puts 0.05 into `Rows.numbers["diameter"]` (`rows`), or a bad cell into
   `Rows.problems`. Then `lending` fills empty cells from labels, the spec's rules check each value
   against its meaning, `twice` settles what is given twice, and `derived` works out the rest.
4. Accounting. The `ledger` has kept a `Reading` (`readings`) of each name. What no input took is
   judged by the rules in `remarks`. A reading that is proposed or asked about withholds the PASS.

`table` runs steps 2 to 4 for one table. `record` and `typed_results` tell the results of an earlier
`fill` from what the user typed, and `unplaced` says why a sheet is not one of ours.
"""
