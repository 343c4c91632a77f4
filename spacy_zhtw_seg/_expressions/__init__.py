"""Numbers, dates, sums and addresses."""
