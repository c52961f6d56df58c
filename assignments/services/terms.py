"""An assignment's rules as they hold for one student: dates, penalty, attempts, and what they may see."""

import math
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal

from django.db.models import Q, QuerySet
from django.utils import timezone

from assignments.models import Assignment, Extension, Member
from assignments.prepared import Prepared
from checker.feedback.findings import Disclosure


def whose(member_id: int | None) -> Q:
    """None is everyone."""
    return Q() if member_id is None else Q(member=member_id)


@Prepared
def extensions(assignment_id: int, member_id: int | None) -> QuerySet[Extension]:
    return Extension.objects.filter(whose(member_id), assignment=assignment_id)


@dataclass(frozen=True)
class Terms:
    assignment: Assignment
    extension: Extension | None = None

    @classmethod
    def of(cls, assignment: Assignment, member: Member | int) -> "Terms":
        return cls(assignment, extensions.first(assignment.pk, member if isinstance(member, int) else member.pk))

    @property
    def is_extended(self) -> bool:
        return self.due_at != self.assignment.due_at

    @property
    def is_excused(self) -> bool:
        return bool(self.extension and self.extension.excused)

    @property
    def due_at(self) -> datetime | None:
        """An extension never takes time away, even if the class's deadline is later moved past it."""
        due_at, own = self.assignment.due_at, self.extension and self.extension.due_at
        return max(due_at, own) if due_at and own else due_at

    @property
    def closes_at(self) -> datetime | None:
        assignment = self.assignment
        if not (self.due_at and assignment.due_at and assignment.closes_at):
            return self.due_at
        return self.due_at + (assignment.closes_at - assignment.due_at)

    @property
    def max_attempts(self) -> int | None:
        limit = self.assignment.max_attempts
        return None if limit is None else limit + (self.extension.extra_attempts if self.extension else 0)

    def attempts_left(self, used: int) -> int | None:
        return None if self.max_attempts is None else max(self.max_attempts - used, 0)

    def has_opened(self, at: datetime | None = None) -> bool:
        return self.assignment.opens_at is None or self.assignment.opens_at <= (at or timezone.now())

    def has_closed(self, at: datetime | None = None) -> bool:
        return self.closes_at is not None and self.closes_at < (at or timezone.now())

    def days_late(self, at: datetime | None = None) -> int:
        return max(math.ceil(((at or timezone.now()) - self.due_at) / timedelta(days=1)), 0) if self.due_at else 0

    def penalty(self, at: datetime | None = None) -> Decimal:
        """The share of its score that an attempt made at this time loses."""
        return min(Decimal(self.days_late(at) * self.assignment.late_penalty) / 100, Decimal(1))

    def disclosure(self, at: datetime | None = None) -> Disclosure:
        at, assignment = at or timezone.now(), self.assignment
        can_still_answer = self.due_at is not None and not self.has_closed(at)
        if assignment.solutions_at and assignment.solutions_at <= at and not can_still_answer:
            return Disclosure.EVERYTHING
        if assignment.feedback_at:
            # What the class gets after its deadline, a student with an extension gets only after their own.
            is_after_deadline = assignment.due_at and assignment.due_at <= assignment.feedback_at
            if at < assignment.feedback_at or (is_after_deadline and self.is_extended and can_still_answer):
                return Disclosure.RECEIPT
        return Disclosure[assignment.feedback.upper()]

    def shows_scores(self) -> bool:
        return self.assignment.published and self.disclosure() >= Disclosure.VERDICT
