"""The Export tab: the preview of the reports, printing, and files in every format."""
