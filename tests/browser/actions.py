"""What a student does on the page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect


def centre(locator):
    box = locator.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def state(page, name):
    return page.locator(".state").filter(has=page.get_by_text(name, exact=True))


def spot(page, name):
    return centre(state(page, name).locator(".body"))


def on_canvas(page, across, down):
    box = page.locator("#canvas").bounding_box()
    return box["x"] + across * box["width"], box["y"] + down * box["height"]


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=5)
    page.mouse.up()


def connect(page, source, target, label):
    page.mouse.move(*spot(page, source))
    drag(page, centre(state(page, source).locator(".handle")), spot(page, target))
    page.keyboard.type(label + "\n")


def fill_in(page, button, **fields):
    for name, value in fields.items():
        page.locator(f"[name='{name}']").fill(value)
    page.get_by_role("button", name=button).click()


def submit(page, verdict):
    page.locator("#submit").click()
    expect(page.locator("#feedback .verdict")).to_contain_text(verdict)


def tab_to(page, selector, key="Tab"):
    for _press in range(80):
        if page.evaluate("selector => document.activeElement.matches(selector)", selector):
            return
        page.keyboard.press(key)
    raise AssertionError(f"The keyboard never reaches {selector}.")


def violations(page):
    rules = {
        "runOnly": ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"],
        "resultTypes": ["violations"],
    }
    found = Axe().run(page, options=rules).response["violations"]
    problems = [f"{page.url} {item['id']}: {item['nodes'][0]['html'][:160]}" for item in found]
    if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
        problems.append(f"{page.url} is wider than the window")
    return problems
