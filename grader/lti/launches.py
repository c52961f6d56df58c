"""The OpenID Connect round trip that begins a launch, and the checks on the token that ends it."""

from datetime import timedelta
from typing import Any
from urllib.parse import urlencode

import jwt
from django.utils import timezone
from django.utils.translation import gettext as _

from grader.lti import claims, client
from grader.lti.claims import LTI, LtiError
from grader.lti.models import Login, Platform

LOGIN_LIFE = timedelta(minutes=10)
_CLOCK_LEEWAY = timedelta(seconds=60)
_PASSED_ON = ("iss", "client_id", "login_hint", "lti_message_hint", "target_link_uri", "lti_deployment_id")


def begin(parameters: dict[str, Any]) -> Login:
    request = {name: claims.text(parameters, name, 8000) for name in _PASSED_ON if name in parameters}
    platforms = Platform.objects.filter(issuer=request.get("iss", ""), enabled=True)
    found = list(platforms.filter(client_id=request["client_id"]) if "client_id" in request else platforms)
    if len(found) != 1:
        cause = _("No single platform is registered with the issuer `%(issuer)s` and the client id `%(client)s`.")
        raise LtiError(cause % {"issuer": request.get("iss", "–")[:200], "client": request.get("client_id", "–")[:200]})
    if not request.get("login_hint"):
        raise LtiError(
            _("The platform sent no `%(name)s`. Check the tool's privacy and placement settings there.")
            % {"name": "login_hint"}
        )
    return Login.objects.create(platform=found[0], request=request)


def find_login(state: str) -> Login:
    logins = Login.objects.filter(created_at__gt=timezone.now() - LOGIN_LIFE, platform__enabled=True)
    login = logins.filter(state=state).select_related("platform").first() if state.isprintable() else None
    if login is None:
        raise LtiError(
            _("This launch was used already, has expired, or did not begin here. Open the link in the LMS again.")
        )
    return login


def authorisation_address(login: Login, launch_url: str) -> str:
    platform = login.platform
    query = {"scope": "openid", "response_type": "id_token", "response_mode": "form_post", "prompt": "none"}
    query |= {"client_id": platform.client_id, "redirect_uri": launch_url, "state": login.state, "nonce": login.nonce}
    query |= {name: login.request[name] for name in ("login_hint", "lti_message_hint") if name in login.request}
    return platform.auth_url + ("&" if "?" in platform.auth_url else "?") + urlencode(query)


def verify(login: Login, token: str) -> dict[str, Any]:
    """The token's claims. The login is used up first, so that of two simultaneous replays only one gets here."""
    if not Login.objects.filter(pk=login.pk).delete()[0]:
        find_login(login.state)
    platform = login.platform
    data = _decode(platform, token)
    if data.get("nonce") != login.nonce:
        raise LtiError(_("The token belongs to another launch: its nonce is not the one that was sent."))
    if data.get("azp", platform.client_id) != platform.client_id:
        raise LtiError(_("The token is addressed to another tool. Check the client id."))
    deployment = claims.text(data, LTI + "deployment_id")
    if platform.deployments and deployment not in platform.deployments.replace(",", " ").split():
        raise LtiError(
            _("The deployment `%(id)s` is not registered. Add it to the platform's deployment ids.")
            % {"id": deployment}
        )
    if data.get(LTI + "version") != "1.3.0" or data.get(LTI + "message_type") not in (
        claims.RESOURCE_LINK,
        claims.DEEP_LINK,
    ):
        raise LtiError(_("Only LTI 1.3 resource links and deep linking are supported."))
    for name, value in {
        "sub": claims.text(data, "sub"),
        "deployment_id": deployment,
        "context": claims.text(claims.part(data, LTI + "context"), "id"),
    }.items():
        if not value:
            raise LtiError(
                _("The platform sent no `%(name)s`. Check the tool's privacy and placement settings there.")
                % {"name": name}
            )
    return data


def _decode(platform: Platform, token: str) -> dict[str, Any]:
    try:
        key = client.platform_key(platform, jwt.get_unverified_header(token).get("kid"))
        return jwt.decode(
            token,
            key,
            ["RS256"],
            {"require": ["exp", "iat"], "verify_sub": False},
            audience=platform.client_id,
            issuer=platform.issuer,
            leeway=_CLOCK_LEEWAY,
        )
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError) as error:
        raise LtiError(
            _("The token has expired, or is dated in the future. Check the clocks of both servers.")
        ) from error
    except (jwt.InvalidAudienceError, jwt.InvalidIssuerError) as error:
        raise LtiError(
            _("The token is addressed to another tool, or from another issuer. Check the client id and issuer.")
        ) from error
    except jwt.PyJWTError as error:
        raise LtiError(
            _("The token is not signed by the platform, or is incomplete: %(cause)s") % {"cause": error}
        ) from error
