"""A course far larger than real ones, written straight into the database. Import it after Django is set up."""

import random
from datetime import timedelta
from decimal import Decimal
from typing import Any

from django.db.models import OuterRef, Subquery
from django.utils import timezone

import checker
from assignments import bank
from assignments.models import Assignment, Course, Member, Problem, Role, Run, Score, Status, Submission
from assignments.services import authoring, courses, scoring
from assignments.services.exercises import exercise_of
from checker.exercises.slips import with_slip
from grader.accounts.models import User


def make_course(students: int, assignments: int, problems_each: int) -> tuple[Member, list[Member], list[Problem]]:
    teacher = courses.create_course(User.objects.create_user("teacher", can_teach=True), Course(title="A large course"))
    users = User.objects.bulk_create(
        User(username=f"s{n}", name=f"Student {n:04}", password="!") for n in range(students)
    )
    members = Member.objects.bulk_create(
        Member(course=teacher.course, user=u, section=str(u.pk % 20), role=Role.STUDENT) for u in users
    )
    files = iter(bank.problems().values())
    problems = []
    for number in range(assignments):
        assignment = authoring.save_assignment(teacher, Assignment(title=f"Homework {number + 1}", published=True))
        problems += [authoring.add_problem(teacher, assignment, next(files)) for _index in range(problems_each)]
    return teacher, members, problems


def answers_to(problem: Problem, count: int, chance: random.Random) -> list[str]:
    """The right answer, then wrong ones."""
    exercise = exercise_of(problem.current_version().spec)
    texts = [exercise.solve()]
    while len(texts) < count:
        texts.append(with_slip(exercise, chance.choice(texts), chance) or texts[-1])
    return texts


def fill(problem: Problem, members: list[Member], attempts: int, chance: random.Random) -> None:
    """Each distinct answer is graded for real, once."""
    version, now = problem.current_version(), timezone.now()
    exercise = exercise_of(version.spec)
    outcomes: dict[str, dict[str, Any]] = {}
    for text in answers_to(problem, 80, chance):
        answer = exercise.read(text).model
        grade = checker.grade(exercise, answer)
        mistake = "" if grade.score == 1 else exercise.mistake_key(answer, grade)
        score = Decimal(grade.score.numerator) / grade.score.denominator
        outcomes[text] = {"result": grade.as_data(), "verdict": grade.verdict.value, "score": score, "mistake": mistake}
    weights = [1 / (rank + 1) for rank in range(len(outcomes))]
    sent = [(member, text) for member in members for text in chance.choices(list(outcomes), weights, k=attempts)]
    submissions = Submission.objects.bulk_create(
        (
            Submission(
                problem=problem,
                member=member,
                source=text.encode(),
                created_at=now - timedelta(days=problem.assignment_id * 10 + chance.uniform(0, 7)),
                likeness=f"{chance.randrange(40 * len(sent)):032}",
            )
            for member, text in sent
        ),
        batch_size=2000,
    )
    done = {"version": version, "status": Status.GRADED, "finished_at": now}
    Run.objects.bulk_create(
        (Run(submission=s, **done, **outcomes[text]) for s, (_m, text) in zip(submissions, sent, strict=True)), 2000
    )
    problem.submissions.update(run=Subquery(Run.objects.filter(submission=OuterRef("pk")).values("pk")))
    standings = scoring.recount(problem).items()
    Score.objects.bulk_create(
        (Score(problem=problem, member_id=pk, **standing._asdict()) for pk, standing in standings), 2000
    )
