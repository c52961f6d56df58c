"""The REST API: the same services and permissions as the pages. docs/api.md introduces it."""

from assignments.api import checks, courses, coursework, grades, submissions
from assignments.api.base import api

for module in (courses, coursework, submissions, grades, checks):
    api.add_router("", module.router)

__all__ = ["api"]
