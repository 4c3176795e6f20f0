"""Reading tables of numbers from text, workbooks and the clipboard. Nothing here knows what they mean."""
