from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _

from assignments.forms.course import CopyForm, CourseForm
from assignments.models import Course, Role
from assignments.services import courses
from assignments.views.doors import Request, errors_into, reported, signed_in, within


@signed_in
def new(request: Request) -> HttpResponse:
    courses.require_teacher(request.user)
    form = CourseForm(request.POST or None)
    if form.is_valid():
        return redirect("staff-course", courses.create_course(request.user, form.instance).course_id)
    return render(request, "form_page.html", {"form": form, "title": _("New course"), "button": _("Create course")})


@within(Course, Role.INSTRUCTOR)
def settings(request: Request, course: Course) -> HttpResponse:
    if action := request.POST.get("action"):
        with reported(request, _("Saved.")):
            if action == "new-code":
                courses.renew_join_code(request.member)
            else:
                courses.set_archived(request.member, action == "archive")
        return redirect("staff-settings", course.pk)
    form = CourseForm(request.POST or None, instance=course)
    if form.is_valid():
        with errors_into(form):
            courses.save_course(request.member, course)
            return redirect("staff-course", course.pk)
    return render(request, "staff/settings.html", {"form": form, "course": course, "title": _("Course settings")})


@within(Course, Role.INSTRUCTOR)
def copy(request: Request, course: Course) -> HttpResponse:
    form = CopyForm(request.POST or None, initial={"title": course.title})
    if form.is_valid():
        with errors_into(form):
            return redirect("staff-course", courses.copy_course(request.member, **form.cleaned_data).course_id)
    lead = _("Assignments and problems are copied, unpublished. People and their work are not.")
    return render(
        request, "form_page.html", {"form": form, "title": _("Copy to a new term"), "lead": lead, "button": _("Copy")}
    )
