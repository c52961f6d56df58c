"""What several kinds of exercise are built from."""
