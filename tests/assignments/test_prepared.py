from django.db.models import Q

from assignments.models import Submission
from assignments.prepared import Prepared
from tests.cast import ENDS_IN_1, RIGHT, days


def build(problem, member, since):
    who = Q() if member is None else Q(member=member)
    return Submission.objects.filter(who, problem=problem, created_at__gt=since).select_related("run").order_by("id")


def test_it_gives_what_the_queryset_gives_for_each_argument_and_never_old_rows(cast):
    prepared = Prepared(build)
    for source, who, at in ((RIGHT, cast.student, -3), (ENDS_IN_1, cast.classmate, -1), (ENDS_IN_1, cast.student, -1)):
        cast.submit(source, who, at=days(at))
        for member in (cast.student.pk, cast.classmate.pk, None):
            for since in (days(-4), days(-2)):
                found, expected = (query(cast.problem.pk, member, since) for query in (prepared, build))
                assert [(s, s.created_at, s.run.result) for s in found] == [
                    (s, s.created_at, s.run.result) for s in expected
                ]
    assert len(prepared(cast.problem.pk, None, days(-2))) == len(prepared.compiled) == 2
