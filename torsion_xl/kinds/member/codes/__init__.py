"""A member checked to a steel code.

`inputs` reads which code it is, and each segment's steel. `bays` cuts the member into lengths
between its holds, and `demands` finds the actions in one of them. `aisc` and `eurocode` turn those
into a line for each clause. The clauses themselves are in `mechanics.codes`.
"""
