"""The strength of steel members by AISC 360 and EN 1993, clause by clause.

Each function works alike on numbers and on Terms, from which a report prints its working.
"""
