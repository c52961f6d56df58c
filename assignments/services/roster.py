"""Enrolment from a CSV file: first a plan to look over, then the changes."""

import re
import unicodedata
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from django.contrib.auth import get_user_model
from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.db import transaction
from django.db.models.functions import Lower
from django.utils.translation import gettext as _

from assignments.models import Member, Role
from assignments.services import access, courses
from assignments.services.refusals import Refusal
from checker import ReadError
from checker.formats.spreadsheets import read_rows

if TYPE_CHECKING:
    from grader.accounts.models import User

_HEADINGS = {
    "username": "username|user|login|loginid|sisloginid|netid|nomeutente|utente|usuario|nomedeusuario",
    "email": "email|emailaddress|mail|indirizzoemail|enderecodeemail",
    "name": "name|fullname|student|studentname|nomecompleto|studente|aluno",
    "first": "firstname|givenname|first|nome",
    "last": "lastname|surname|familyname|last|cognome|sobrenome",
    "section": "section|sections|group|groups|sezione|gruppo|turma|grupo",
    "role": "role|ruolo|papel",
    "student_number": "studentnumber|studentid|sisuserid|idnumber|number|matricola|matricula",
    "lms_id": "id|canvasid|canvasuserid|lmsid",
}
_ROLES = {
    Role.STUDENT: "student|learner|studente|studentessa|aluno|aluna|estudante",
    Role.TA: "ta|teachingassistant|assistant|tutor|noneditingteacher|monitor|assistente",
    Role.INSTRUCTOR: "instructor|teacher|docente|professor|professora",
}
_MEMBER_FIELDS = ("role", "section", "student_number", "lms_id")


@dataclass
class Entry:
    line: int
    values: dict[str, str]
    error: str = ""
    user: "User | None" = None
    member: Member | None = None

    @property
    def changes(self) -> dict[str, str]:
        """An empty cell leaves what is there."""
        return {n: v for n in _MEMBER_FIELDS if (v := self.values.get(n)) and v != getattr(self.member, n, None)}

    @property
    def outcome(self) -> str:
        if self.member:
            return _("Updated") if self.changes or not self.member.active else _("No change")
        return _("Existing account, enrolled") if self.user else _("New account")


@dataclass
class Plan:
    entries: list[Entry]
    notes: list[str] = field(default_factory=list)

    @property
    def errors(self) -> int:
        return sum(bool(entry.error) for entry in self.entries)


def plan(actor: Member, source: bytes) -> Plan:
    access.require_writer(actor, Role.INSTRUCTOR)
    try:
        rows, notes = read_rows(source)
    except ReadError as error:
        raise Refusal(str(error), "file") from error
    headings = [[_meaning(cell, _HEADINGS) for cell in cells] for _line, cells in rows[:10]]
    index = next((index for index, names in enumerate(headings) if {"username", "email"} & set(names)), None)
    if index is None:
        raise Refusal(_("No column is headed “username” or “email”. Add a first row with the columns' names."), "file")
    columns, cells = headings[index], rows[index][1]
    if twice := next((name for name in columns if name and columns.count(name) > 1), None):
        raise Refusal(_("Two columns both give the %(name)s. Remove one.") % {"name": twice}, "file")
    unused = [cell for cell, name in zip(cells, columns, strict=True) if cell and not name]
    entries = [
        _entry(line, columns, row) for line, row in rows[index + 1 :] if row != cells and not _is_canvas_extra(row)
    ]
    _match(actor, entries)
    skipped = [_("These columns are not used: %(names)s.") % {"names": ", ".join(unused[:12])}] * bool(unused)
    return Plan(entries, [*notes, *skipped])


@transaction.atomic
def enrol(actor: Member, entries: list[Entry]) -> list[Member]:
    """Rows with errors are left out. A new account has no password until its owner follows a link."""
    members = []
    for entry in (entry for entry in entries if not entry.error):
        values = entry.values
        user = entry.user or get_user_model().objects.create_user(
            values["username"], values.get("email"), name=values["name"]
        )
        member = entry.member or Member(course=actor.course, user=user)
        if entry.changes or not (member.pk and member.active):
            vars(member).update(entry.changes, active=True)
            courses.save_member(actor, member)
        members.append(member)
    return members


def enrol_one(actor: Member, values: dict[str, str]) -> Member:
    access.require_writer(actor, Role.INSTRUCTOR)
    entry = _entry(1, list(values), list(values.values()))
    _match(actor, [entry])
    if entry.error:
        raise Refusal(entry.error)
    return enrol(actor, [entry])[0]


def _meaning(text: str, spellings: dict[str, str] | dict[Role, str]) -> str:
    letters = re.sub("[^a-z]", "", unicodedata.normalize("NFKD", text).lower())
    return next((str(name) for name, known in spellings.items() if letters in known.split("|")), "")


def _is_canvas_extra(cells: list[str]) -> bool:
    return cells[0] in ("Points Possible", "Student, Test")


def _entry(line: int, columns: list[str], cells: list[str]) -> Entry:
    values = {name: cell for name, cell in zip(columns, cells, strict=False) if name and cell}
    values["username"] = unicodedata.normalize("NFKC", values.get("username") or values.get("email", "")).lower()
    values["name"] = values.get("name") or f"{values.get('first', '')} {values.get('last', '')}".strip()
    entry = Entry(line, values)
    if any(cells[len(columns) :]):
        entry.error = _("This row has more cells than there are columns.")
    elif not re.fullmatch(r"[\w.@+-]{1,150}", values["username"]):
        entry.error = _("This needs a username or an email address, without spaces.")
    elif any(re.fullmatch(r"\d[.,]\d+[eE]\+\d+", value) for value in values.values()):
        entry.error = _("The spreadsheet has rounded a long number. Format that column as text.")
    elif any(len(value) > (200 if name in ("name", "email", "username") else 100) for name, value in values.items()):
        entry.error = _("A cell is too long.")
    elif "role" in values and not _meaning(values["role"], _ROLES):
        entry.error = _("The role must be student, TA or instructor.")
    elif "email" in values:
        try:
            validate_email(values["email"])
        except ValidationError:
            entry.error = _("That is not an email address.")
    if "role" in values and not entry.error:
        values["role"] = _meaning(values["role"], _ROLES)
    return entry


def _match(actor: Member, entries: list[Entry]) -> None:
    """By username alone: an address that someone typed at sign-up proves nothing."""
    names = [entry.values["username"] for entry in entries]
    users = {
        user.username.lower(): user
        for user in get_user_model().objects.alias(key=Lower("username")).filter(key__in=names)
    }
    members = {member.user_id: member for member in actor.course.members.all()}
    first_line: dict[str, int] = {}
    for name, entry in zip(names, entries, strict=True):
        entry.user = users.get(name)
        entry.member = members.get(entry.user.pk) if entry.user else None
        if not entry.error and first_line.setdefault(name, entry.line) != entry.line:
            entry.error = _("The same person is on line %(line)s.") % {"line": first_line[name]}
        entry.error = entry.error or _someone_else(entry)


def _someone_else(entry: Entry) -> str:
    """Students choose their own usernames, so a staff role goes to an existing account only if all else fits too."""
    user = entry.user
    if user is None or entry.changes.get("role", Role.STUDENT) == Role.STUDENT:
        return ""
    if all(entry.values.get(key, "").casefold() in ("", getattr(user, key).casefold()) for key in ("name", "email")):
        return ""
    cause = _(
        "That username belongs to “%(name)s”, whose name or email differs. "
        "If it is the same person, give the username alone."
    )
    return cause % {"name": user}
