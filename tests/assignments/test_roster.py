import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from assignments.services import roster
from assignments.services.refusals import Refusal

pytestmark = pytest.mark.staff


@pytest.mark.parametrize(
    "source",
    [
        "username,name,section\nS01,Estudante Nº 01,Ç\n".encode(),
        "sep=;\r\nClass list;;\r\n;;\r\nUser name;Full Name;Section;;\r\n s01 ;Estudante Nº 01;Ç;;\r\n;;\r\n".encode(
            "cp1252"
        ),
        'First name\tLast name\tUsername\tGroups\nEstudante\tNº 01\t="s01"\tÇ'.encode("utf-16"),
        'Student,ID,SIS User ID,SIS Login ID,Section\n  Points Possible,,,,\n"Estudante Nº 01",7,,s01,Ç'.encode(
            "utf-8-sig"
        ),
    ],
    ids=["plain", "Excel in Portugal", "Unicode text", "Canvas"],
)
def test_rosters_as_spreadsheets_save_them(cast, source):
    (member,) = roster.enrol(cast.teacher, roster.plan(cast.teacher, source).entries)
    assert (member.user.username, member.user.name, member.section, member.role) == (
        "s01",
        "Estudante Nº 01",
        "Ç",
        "student",
    )
    assert not member.user.has_usable_password()


def test_the_preview_changes_nothing_and_faulty_rows_are_left_out(cast):
    rows = [
        "username,role,student number",
        "student,TA,",
        "new,,7",
        "new,,8",
        "bad name,,",
        "x,dean,",
        "y,,1.23E+11",
        "z,,,more",
    ]
    preview = cast.post(
        cast.teacher, "staff-roster", cast.course, file=SimpleUploadedFile("r.csv", "\n".join(rows).encode())
    ).text
    assert "5 rows have faults" in preview
    assert cast.course.members.count() == 4
    cast.post(
        cast.teacher, "staff-roster", cast.course, confirmed=re.search(r'name="confirmed" value="([^"]+)"', preview)[1]
    )
    cast.student.refresh_from_db()
    assert (cast.student.role, cast.student.section, cast.course.members.count()) == ("ta", "A", 5)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (b"a,b\n1,2", "No column"),
        (b"PK\x03\x04xl/", "CSV"),
        (b'email,name\n"a,b\nc,d\ne,f', "never closed"),
        (b"", "No column"),
    ],
)
def test_a_file_that_is_no_roster_is_explained(cast, source, message):
    with pytest.raises(Refusal, match=message):
        roster.plan(cast.teacher, source)
