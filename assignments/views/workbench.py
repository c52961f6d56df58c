"""What the editor asks while a student works. All of it is free, and none of it touches the reference."""

import json
from collections.abc import Callable
from typing import Any

from django.http import HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.models import Problem, Submission
from assignments.reports import answers
from assignments.services.drafts import save_draft
from assignments.services.exercises import exercise_for
from assignments.services.refusals import NotFound, Refusal
from assignments.views.doors import Request, within
from assignments.views.problem import posted_answer
from checker.exercises.base import Exercise

Tool = Callable[[Request, Exercise[Any]], Any]
TOOLS: dict[str, Tool] = {}


def tool(function: Tool) -> Tool:
    TOOLS[function.__name__.strip("_")] = function
    return function


def _answer(request: Request) -> str:
    return request.POST.get("drawing") or request.POST.get("source", "")


@tool
def _inspect(request: Request, exercise: Exercise[Any]) -> Any:
    return answers.inspect(exercise, _answer(request), wants_drawing=not request.POST.get("drawing"))


@tool
def _open(request: Request, exercise: Exercise[Any]) -> Any:
    source = posted_answer(request)[0]
    shown = answers.show(exercise, source)
    if (
        shown.refusal
        and not shown.refusal.reading
        and (shown.refusal.line is None or shown.text.lstrip().startswith("<"))
    ):
        raise shown.refusal
    return answers.for_editor(exercise, source) | {"notes": shown.notes}


@tool
def _try(request: Request, exercise: Exercise[Any]) -> Any:
    return {
        "rows": answers.try_words(
            exercise, _answer(request), request.POST.getlist("word"), traced="trace" in request.POST
        )
    }


@tool
def _tidy(request: Request, exercise: Exercise[Any]) -> Any:
    try:
        states, starts, arrows = json.loads(request.POST.get("outline", ""))
        return {"places": answers.tidy(int(states), list(map(int, starts)), [(int(a), int(b)) for a, b in arrows])}
    except (ValueError, TypeError, OverflowError, RecursionError) as error:
        raise Refusal(_("This drawing cannot be tidied.")) from error


@tool
def _download(request: Request, exercise: Exercise[Any]) -> Any:
    to = request.POST.get("to", "")
    return {"text": answers.download(exercise, _answer(request), to), "extension": answers.DOWNLOADS[to]}


def use_tool(request: Request, name: str, exercise: Exercise[Any]) -> HttpResponse:
    if name not in TOOLS:
        raise NotFound
    try:
        return JsonResponse(TOOLS[name](request, exercise))
    except Refusal as refusal:
        return JsonResponse({"refusal": str(refusal)})


@require_POST
@within(Problem)
def problem_tool(request: Request, problem: Problem, name: str) -> HttpResponse:
    if name == "save":
        save_draft(request.member, problem, request.POST.get("source", ""), request.POST.get("drawing", ""))
        return JsonResponse({})
    return use_tool(request, name, exercise_for(problem.current_version(), request.member.pk))


@within(Submission)
def reopen(request: Request, submission: Submission) -> HttpResponse:
    exercise = exercise_for(submission.problem.current_version(), submission.member_id)
    return JsonResponse(answers.for_editor(exercise, submission.answer))
