"""Queries that are built once. Django takes several times longer to build a small query than the database to run it,
and on deadline night each submission makes dozens."""

import threading
from collections.abc import Callable
from datetime import datetime
from typing import Any, Generic, TypeVar

from django.db import connection
from django.db.models import Expression, Field, QuerySet

Row = TypeVar("Row")

_VALUES = (int, str, datetime)


class _Slot(Expression):
    """Stands in the SQL for one argument."""

    def __init__(self, index: int) -> None:
        super().__init__(output_field=Field())
        self.index = index

    def as_sql(self, compiler: Any, connection: Any) -> tuple[str, Any]:
        return "%s", [self]


class Prepared(threading.local, Generic[Row]):
    """Decorates a function that builds a queryset; calling it then gives the rows, as a list.

    Numbers, strings and times may only be compared with fields. Any other argument, such as None or a model, reaches
    the function as it is, and gets a query of its own.
    """

    def __init__(self, build: Callable[..., "QuerySet[Any, Row]"]) -> None:
        self.build = build
        self.compiled: dict[tuple[Any, ...], tuple[Any, Any, str, Any]] = {}

    def __call__(self, *arguments: Any) -> list[Row]:
        shape = tuple([_Slot if isinstance(argument, _VALUES) else argument for argument in arguments])
        if shape not in self.compiled:
            rows: Any = self.build(*(_Slot(index) if part is _Slot else part for index, part in enumerate(shape)))
            compiler = rows.query.get_compiler(rows.db)
            self.compiled[shape] = (rows, compiler, *compiler.as_sql())
            rows.query.get_compiler = lambda *_arguments, **_options: compiler
        rows, compiler, sql, parameters = self.compiled[shape]
        bound = [_for_database(arguments[p.index]) if isinstance(p, _Slot) else p for p in parameters]
        compiler.as_sql = lambda: (sql, bound)
        # Running the query and making objects of its rows are still Django's own work.
        return list(rows._iterable_class(rows))

    def first(self, *arguments: Any) -> Row | None:
        return next(iter(self(*arguments)), None)


def _for_database(value: object) -> object:
    return connection.ops.adapt_datetimefield_value(value) if isinstance(value, datetime) else value
