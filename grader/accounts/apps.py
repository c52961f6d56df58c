from django.apps import AppConfig


class AccountsConfig(AppConfig):
    name = "grader.accounts"

    def ready(self) -> None:
        import grader.celery  # noqa: F401 (not in grader/__init__.py, so that `grader check` loads no Celery)
