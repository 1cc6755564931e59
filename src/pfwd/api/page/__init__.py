"""What `pfwd open` does with a job's folder, apart from how the page shows it."""
