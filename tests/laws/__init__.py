"""The laws that every check obeys, tried on seeded random design sheets.

`sheet` is a design sheet as data, `generator` draws one from a seed, `changes` alters one, and
`test_laws` compares the results. LAW_SHEETS sets how many sheets each law is tried on.
"""
