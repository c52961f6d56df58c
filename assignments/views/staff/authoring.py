from typing import Any

from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments.forms.problem import ProblemForm
from assignments.models import Assignment, Problem, Role
from assignments.reports.preview import preview
from assignments.services import authoring, transfer
from assignments.services.exercises import exercise_of
from assignments.services.refusals import NotFound, Refusal
from assignments.views.doors import Request, attachment, errors_into, reported, within
from checker import i18n
from checker.exercises.catalogue import EXERCISES


@within(Assignment, Role.INSTRUCTOR)
def new(request: Request, assignment: Assignment) -> HttpResponse:
    kind = request.GET.get("kind", "language")
    if kind not in EXERCISES:
        raise NotFound
    return _edit(request, Problem(assignment=assignment), {"kind": kind, **assignment.course.conventions})


@within(Problem, Role.INSTRUCTOR)
def edit(request: Request, problem: Problem) -> HttpResponse:
    return _edit(request, problem, problem.current_version().spec)


def _edit(request: Request, problem: Problem, spec: dict[str, Any]) -> HttpResponse:
    form = ProblemForm(request.POST or None, request.FILES or None, instance=problem, spec=spec)
    is_preview = request.htmx or "preview" in request.POST
    if form.is_valid() and not is_preview:
        with errors_into(form):
            authoring.save_problem(request.member, problem, form.spec())
            messages.success(request, _("Saved."))
            return redirect("staff-problem", problem.pk)
    context: dict[str, Any] = {"form": form, "problem": problem, "kind": i18n._(EXERCISES[spec["kind"]].title)}
    context["statement"] = form["statement"].value()
    if form.is_bound or problem.pk:
        try:
            context["preview"] = preview(
                exercise_of(authoring.full_spec(request.member, form.spec() if form.is_bound else spec))
            )
        except Refusal as refusal:
            label = form.fields[refusal.field].label if refusal.field in form.fields else ""
            context["fault"] = f"{label}: {refusal}" if label else refusal
    return render(request, "staff/preview.html" if request.htmx else "staff/problem_form.html", context)


@require_POST
@within(Problem, Role.INSTRUCTOR)
def act(request: Request, problem: Problem) -> HttpResponse:
    with reported(request):
        if request.POST.get("action") == "delete":
            authoring.delete(request.member, problem)
        else:
            authoring.move_problem_up(request.member, problem)
    return redirect("staff-assignment", problem.assignment_id)


@within(Problem, Role.TA)
def export(request: Request, problem: Problem) -> HttpResponse:
    return attachment(transfer.export_problem(problem), f"{problem.slug}.toml")
