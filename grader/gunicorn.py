"""Gunicorn's settings, on one machine and in a cluster alike."""

worker_class = "gthread"
threads = 3  # With more, web threads crowd the workers out of SQLite's write lock.
preload_app = True
graceful_timeout = 5
timeout = 120
loglevel = "warning"
control_socket_disable = True
