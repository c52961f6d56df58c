from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone
from django.utils.text import slugify
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from assignments import bank
from assignments.forms.course import AssignmentForm, FileForm
from assignments.models import Assignment, Course, Role
from assignments.services import authoring, transfer
from assignments.views.doors import Request, attachment, errors_into, reported, within
from checker import i18n
from checker.exercises.catalogue import EXERCISES
from checker.limits import DEFAULT_LIMITS


@within(Course, Role.INSTRUCTOR)
def new(request: Request, course: Course) -> HttpResponse:
    return _edit(request, Assignment(course=course), _("New assignment"))


@within(Assignment, Role.INSTRUCTOR)
def edit(request: Request, assignment: Assignment) -> HttpResponse:
    return _edit(request, assignment, _("Edit assignment"))


def _edit(request: Request, assignment: Assignment, title: str) -> HttpResponse:
    form = AssignmentForm(request.POST or None, instance=assignment)
    if form.is_valid():
        with errors_into(form):
            return redirect("staff-assignment", authoring.save_assignment(request.member, assignment).pk)
    return render(request, "staff/assignment_form.html", {"form": form, "title": title, "assignment": assignment})


@require_POST
@within(Assignment, Role.INSTRUCTOR)
def act(request: Request, assignment: Assignment) -> HttpResponse:
    action = request.POST.get("action", "")
    changes: dict[str, dict[str, object]] = {
        "publish": {"published": True},
        "feedback": {"feedback_at": timezone.now()},
        "solutions": {"solutions_at": timezone.now()},
    }
    with reported(request, _("Deleted.") if action == "delete" else _("Saved.")):
        if action == "delete":
            authoring.delete(request.member, assignment)
        else:
            vars(assignment).update(changes.get(action, {}))
            authoring.save_assignment(request.member, assignment)
    return (
        redirect("staff-assignment", assignment.pk) if assignment.pk else redirect("staff-course", assignment.course_id)
    )


@within(Assignment, Role.TA)
def export(request: Request, assignment: Assignment) -> HttpResponse:
    return attachment(transfer.export_assignment(assignment), f"{slugify(assignment.title) or 'assignment'}.toml")


@within(Course, Role.INSTRUCTOR)
def import_assignment(request: Request, course: Course) -> HttpResponse:
    return _import(
        request, None, _("A TOML file with the assignment's rules and its problems. It arrives unpublished.")
    )


@within(Assignment, Role.INSTRUCTOR)
def import_problems(request: Request, assignment: Assignment) -> HttpResponse:
    return _import(
        request, assignment, _("A TOML file with one problem or several. A problem of the same short name is updated.")
    )


def _import(request: Request, assignment: Assignment | None, lead: str) -> HttpResponse:
    form = FileForm(request.POST or None, request.FILES or None)
    if form.is_valid():
        with errors_into(form):
            source = form.cleaned_data["file"].read(DEFAULT_LIMITS.answer_bytes + 1)
            return redirect("staff-assignment", transfer.import_file(request.member, source, assignment).pk)
    return render(
        request, "form_page.html", {"form": form, "title": _("Import from a file"), "lead": lead, "button": _("Import")}
    )


@within(Assignment, Role.INSTRUCTOR)
def add_problems(request: Request, assignment: Assignment) -> HttpResponse:
    if request.method == "POST":
        chosen = [bank.problems()[slug] for slug in request.POST.getlist("slug") if slug in bank.problems()]
        if not chosen:
            messages.error(request, _("Tick the problems that you want first."))
            return redirect("staff-add-problems", assignment.pk)
        with reported(request):
            for file in chosen:
                authoring.add_problem(request.member, assignment, file)
        return redirect("staff-assignment", assignment.pk)
    kinds = {kind: i18n._(exercise.title) for kind, exercise in EXERCISES.items()}
    return render(
        request, "staff/add_problems.html", {"assignment": assignment, "topics": bank.topics(), "kinds": kinds}
    )
