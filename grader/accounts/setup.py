"""The first account. Whoever can read the server's output may make it, and nobody else."""

from django import forms
from django.contrib.auth import login
from django.contrib.auth.forms import BaseUserCreationForm
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.crypto import constant_time_compare, salted_hmac
from django.utils.translation import gettext_lazy as _

from grader.accounts.models import User


def setup_code() -> str:
    return salted_hmac("first instructor", "", algorithm="sha256").hexdigest()[:20]


class FirstInstructorForm(BaseUserCreationForm):  # type: ignore[type-arg]
    code = forms.CharField(label=_("Setup code"), help_text=_("The server printed it when it started."))

    class Meta:
        model = User
        fields = ["code", "name", "username", "email"]

    def clean_username(self) -> str:
        return str(self.cleaned_data["username"]).lower()

    def clean_code(self) -> str:
        if not constant_time_compare(self.cleaned_data["code"], setup_code()):
            raise forms.ValidationError(_("That is not the code. Look for it in the server's output."))
        return ""


def first_instructor(request: HttpRequest) -> HttpResponse:
    if User.objects.exists():
        return redirect("home")
    form = FirstInstructorForm(request.POST or None, initial={"code": request.GET.get("code", "")})
    if form.is_valid():
        form.instance.is_superuser = form.instance.can_teach = True
        with transaction.atomic():
            login(request, form.save())
        return redirect("course-new")
    context = {"form": form, "title": _("Create the first instructor"), "button": _("Create account")}
    return render(request, "form_page.html", context)
