"""What a workbook would lay out, judged before calamine is given it.

calamine trusts every size and link in a file, and ends the whole process when it cannot have the memory. A workbook
that is over a limit raises SoShearError here, and one that is damaged raises ValueError or a parser's own error.
"""
