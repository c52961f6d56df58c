"""Every rule and every write. Pages, the API, commands and tasks are thin doors onto these."""
