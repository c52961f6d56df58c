"""Against lti1p3platform, an independent implementation of the platform's side, on another site than ours."""

import html
import json
import re

import pytest
from cryptography.hazmat.primitives import serialization
from lti1p3platform.ltiplatform import LTI1P3PlatformConfAbstract
from lti1p3platform.message_launch import LTIAdvantageMessageLaunchAbstract
from lti1p3platform.oidc_login import OIDCLoginAbstract
from lti1p3platform.registration import Registration
from lti1p3platform.request import Request
from lti1p3platform.score import UpdateScoreStatus
from lti1p3platform.service_connector import AssignmentsGradesService
from playwright.sync_api import expect

from benchmarks.site import Site, wait_for
from grader.lti.claims import LTI
from tests.browser.actions import fill_in, submit, violations
from tests.grader.lti.stand_ins import INSTRUCTOR, LEARNER, key
from tests.loopback import serving

pytestmark = pytest.mark.lms


class Configuration(LTI1P3PlatformConfAbstract):
    def init_platform_config(self, tool):
        pem, private = serialization.Encoding.PEM, key("platform")
        registration = Registration().set_iss("https://lms.invalid").set_client_id("grader").set_deployment_id("1")
        registration.set_oidc_login_url(f"{tool}/lti/login/").set_tool_key_set_url(f"{tool}/lti/keys.json")
        registration.set_launch_url(f"{tool}/lti/launch/").set_deeplink_launch_url(f"{tool}/lti/launch/")
        secret = private.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
        public = private.public_key().public_bytes(pem, serialization.PublicFormat.SubjectPublicKeyInfo)
        self._registration = registration.set_platform_private_key(secret.decode()).set_platform_public_key(
            public.decode()
        )

    def get_registration_by_params(self, **_details):
        return self._registration


class PlainRequest(Request):
    def build_metadata(self, call):
        data = json.loads(call.body) if "json" in call.headers.get("Content-Type", "") else None
        return {
            "method": call.method,
            "get_data": call.query,
            "form_data": call.form,
            "headers": call.headers,
            "json": data,
        }


class Login(OIDCLoginAbstract):
    def set_lti_message_hint(self, hint):
        self._lti_message_hint = hint

    def get_redirect(self, url):
        return url


class Launch(LTIAdvantageMessageLaunchAbstract):
    def render_launch_form(self, data):
        fields = "".join(f'<input type="hidden" name="{name}" value="{data[name]}">' for name in ("state", "id_token"))
        form = f'<form method="post" action="{data["launch_url"]}">{fields}</form>'
        return form + "<script>document.forms[0].submit()</script>"


class Grades(AssignmentsGradesService):
    find_lineitems = find_lineitem = create_lineitem = update_lineitem = delete_lineitem = get_results = None

    def update_score(self, line_item_id, score):
        self.platform_config.scores.append(score)
        return UpdateScoreStatus.SUCCESS


class Platform:
    def __init__(self, tool):
        self.configuration = Configuration(tool=tool)
        self.configuration.scores = self.scores = []
        self.items, self.origin = [], ""

    def __call__(self, call):
        configuration, items = self.configuration, f"{self.origin}/items"
        if call.path == "/course":
            login = Login(None, configuration)
            login.set_lti_message_hint("hint")
            return (
                200,
                f'<iframe width=1300 height=1000 src="{html.escape(login.initiate_login(call.query["as"]))}"></iframe>',
            )
        if call.path == "/auth":
            launch, user = Launch(PlainRequest(call), configuration), call.query["login_hint"]
            launch.set_user_data(user, INSTRUCTOR if user == "teacher" else LEARNER, f"{user.title()} 01")
            launch.set_extra_claims({LTI + "context": {"id": "course", "title": "Automata"}})
            if user == "teacher":
                launch.set_dl(f"{self.origin}/return")
            else:
                launch.set_resource_link_claim("link")
                launch.set_custom_parameters_claim(self.items[0]["custom"])
                launch.set_ags(items, f"{items}/1")
            return 200, launch.lti_launch()
        if call.path == "/return":
            self.items += configuration.validate_deeplinking_resp(call.form)
            return 200, "Linked"
        if call.path == "/items/1/scores":
            grades = Grades(PlainRequest(call), configuration, items, f"{items}/1")
            return grades.handle_resp(grades.handle_update_score, line_item_id="1").code, {}
        answers = {"/keys": configuration.get_jwks, "/token": lambda: configuration.get_access_token(call.form)}
        return 200, answers.get(call.path, str)()


def test_deep_link_launch_in_a_frame_submit_and_the_score_arrives(visit):
    with Site() as site:
        platform = Platform(site.address)
        with serving(platform, "localhost") as platform.origin:
            administrator, teacher, student = visit(site), visit(site), visit(site)
            administrator.goto(re.search(r"http\S+/setup/\S+", site.output)[0])
            fill_in(
                administrator, "Create account", username="admin", password1="correct horse", password2="correct horse"
            )
            administrator.goto("/site/lms/new/")
            urls = {f"{name}_url": f"{platform.origin}/{name}" for name in ("auth", "token", "keys")}
            fill_in(
                administrator,
                "Save",
                name="LMS",
                addresses=platform.origin,
                issuer="https://lms.invalid",
                client_id="grader",
                **urls,
            )

            for page in (teacher, student):
                blocked = {
                    "enableThirdPartyCookieRestriction": True,
                    "disableThirdPartyCookieMetadata": True,
                    "disableThirdPartyCookieHeuristics": True,
                }
                session = page.context.new_cdp_session(page)
                session.send("Network.enable")
                session.send("Network.setCookieControls", blocked)
            teacher.goto(f"{platform.origin}/course?as=teacher")
            frame = teacher.frame_locator("iframe")
            frame.get_by_role("link", name="New assignment").click()
            fill_in(frame, "Save", title="Homework 1")
            frame.get_by_role("link", name="Add problems").click()
            frame.get_by_label("Ends in 01").check()
            frame.get_by_role("button", name="Add the ticked problems").click()
            frame.get_by_role("button", name="Publish").click()
            frame.get_by_role("link", name="choose the assignment").click()
            frame.get_by_role("button", name="Homework 1").click()
            expect(frame.locator("body")).to_have_text("Linked")

            student.goto(f"{platform.origin}/course?as=student")
            frame = student.frame_locator("iframe")
            frame.locator("#source").fill("(0+1)*1")
            submit(frame, "Incorrect")
            (score,) = wait_for(lambda: platform.scores)
            assert (score["userId"], score["scoreGiven"], score["scoreMaximum"]) == ("student", 6, 10)
            assert all(cookie.get("partitionKey") for cookie in student.context.cookies())

            # The way out for a browser that keeps no cookie at all in a frame: the same login, in a tab of its own.
            student.goto(student.locator("iframe").get_attribute("src"))
            expect(student.locator("#feedback")).to_contain_text("wrongly accepts 1")
            student.expected.append("400")
            student.goto("/lti/continue/?state=stale")
            assert violations(student) == []
