"""Pages. They find their object through `doors`, call a service or a report, and render."""
