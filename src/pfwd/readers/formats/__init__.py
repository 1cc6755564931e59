"""File formats: workbooks, AGS4, our saved results, and each maker's own files."""
