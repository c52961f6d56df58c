"""Walks every page that tests/routes.py lists, so a new page is covered by default."""

import pytest

from benchmarks.site import wait_for
from tests import routes
from tests.browser.actions import violations

LOOKS = {
    "desktop, light": {"color_scheme": "light"},
    "phone, dark, Italian": {"locale": "it-IT", "color_scheme": "dark", "viewport": {"width": 360, "height": 740}},
}
VISITOR = {routes.PUBLIC: None, routes.USER: "student", routes.STUDENT: "student", routes.OWNER: "student"}


@pytest.fixture(scope="module")
def values(demo):
    wrong = demo.api("student").graded(5, "a b\n->p p r\n*r p r")
    demo.teacher("PATCH", "/problems/1", spec={"reference": "(0+1)*1"})
    regrade = demo.teacher("POST", "/problems/1/regrades", apply=False)["id"]
    wait_for(lambda: demo.teacher("GET", f"/regrades/{regrade}")["stage"] == "preview", 120, 0.5)
    mistake = demo.python(
        f"from assignments.models import *; print(Submission.objects.get(pk={wrong['id']}).run.mistake)"
    )
    demo.python(routes.EXTRAS)
    ids = {
        "upload": 1,
        "platform": 1,
        "course": 1,
        "assignment": 1,
        "problem": 5,
        "version": 5,
        "member": 5,
        "submission": wrong["id"],
    }
    return ids | {"regrade": regrade, "mistake": mistake}


@pytest.mark.parametrize("look", LOOKS)
def test_no_page_has_a_violation_or_logs_an_error(demo, visit, values, look):
    for user in ("student", "teacher"):
        visit(demo, user)  # Signs in, in English.
    pages = {user: visit(demo, user, **LOOKS[look]) for user in (None, "student", "teacher")}
    stops = [
        (VISITOR.get(who[0], "teacher"), routes.address(name, values))
        for name, who in routes.PAGES.items()
        if name[0] != "!"
    ]
    by_kind = {
        (problem["kind"], problem["spec"].get("answer")): problem
        for problem in demo.teacher("GET", "/problems")["items"]
    }
    stops += [("student", f"/problems/{problem['id']}/") for problem in by_kind.values()]
    found = []
    for user, address in stops:
        assert pages[user].goto(address).ok, address
        if pages[user].locator("#workbench").count():
            pages[user].wait_for_selector("#workbench.ready")
        found += violations(pages[user])
    assert not found, "\n".join(found)


def test_the_apis_own_page_works_without_any_other_host(demo, visit):
    page = visit(demo)
    hosts = set()
    page.on("request", lambda request: hosts.add(request.url.split("/")[2]) if request.url.startswith("http") else None)
    page.goto("/api/v1/docs")
    page.get_by_text("Submit Text").wait_for()
    assert hosts == {f"127.0.0.1:{demo.port}"}
