"""Pure calculations: no files, no printing, no language."""
