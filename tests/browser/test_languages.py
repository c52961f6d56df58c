import pytest
from playwright.sync_api import expect

from assignments import bank
from tests.browser.actions import submit, violations

PHONE = {"width": 360, "height": 740}


@pytest.mark.parametrize(
    ("locale", "verdict", "feedback", "refusal"),
    [
        ("en-GB", "Incorrect", "wrongly accepts 1", "is not in the alphabet"),
        ("it-IT", "Errata", "accetta per errore 1", "alfabeto"),
        ("pt-BR", "Incorreta", "aceita 1 indevidamente", "alfabeto"),
    ],
)
def test_a_wrong_answer_is_explained_in_the_browsers_language(demo, visit, work_on, locale, verdict, feedback, refusal):
    visit(demo, "student")  # Signs in, in English.
    page = work_on(bank.problems()["ends-in-01"].spec, locale=locale, viewport=PHONE)
    page.locator("#source").fill("(0+2)*1")
    expect(page.locator("#reading")).to_contain_text(refusal)
    page.locator("#source").fill("(0+1)*1")
    submit(page, verdict)
    expect(page.locator("#feedback")).to_contain_text(feedback)
    assert violations(page) == []
    page.get_by_role("button", name="Italiano").click()
    expect(page.locator("#feedback")).to_contain_text("accetta per errore 1")
