from dataclasses import dataclass
from functools import cached_property

from django.db.models import Q, QuerySet

from assignments.models import Course, Member, ProblemVersion, Role


@dataclass(frozen=True)
class Cohort:
    """The enrolled students that a dashboard is about: of one section, or of all."""

    course: Course
    section: str = ""

    def students(self, search: str = "") -> QuerySet[Member]:
        return searched(Member.objects.filter(self.only(""), course=self.course), search)

    def only(self, member: str = "member__") -> Q:
        """For rows that lead to a member by this path."""
        conditions = {"role": Role.STUDENT, "active": True} | ({"section": self.section} if self.section else {})
        return Q(**{member + name: value for name, value in conditions.items()})

    @cached_property
    def among(self) -> Q:
        """The same for this course's rows that have a `member`, but with no join, for sums over a whole class."""
        if self.section:
            return Q(member__in=list(self.students().values_list("pk", flat=True)))
        return ~Q(member__in=list(self.course.members.exclude(self.only("")).values_list("pk", flat=True)))

    @cached_property
    def problem_by_version(self) -> dict[int, int]:
        """The course's ids. A query that lists them is planned far sooner than one that joins its way to the course."""
        return dict(ProblemVersion.objects.filter(problem__assignment__course=self.course).values_list("pk", "problem"))

    @cached_property
    def size(self) -> int:
        return self.students().count()

    @cached_property
    def sections(self) -> list[str]:
        names = self.course.members.filter(active=True).exclude(section="").values_list("section", flat=True)
        return list(names.order_by("section").distinct())


def matches(search: str, member: str = "") -> Q:
    names = ("user__name", "user__username", "user__email", "student_number")
    return Q(*((f"{member}{name}__icontains", search) for name in names), _connector=Q.OR) if search else Q()


def searched(members: QuerySet[Member], search: str) -> QuerySet[Member]:
    return members.filter(matches(search)).select_related("user").order_by("user__name", "user__username")
