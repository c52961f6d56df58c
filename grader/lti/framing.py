"""Living in an LMS's frame: who may frame us, and cookies that survive there."""

from collections.abc import Callable
from http.cookies import Morsel

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from grader.lti.models import Platform

SESSION_KEY = "lti_frame"
"""The id of the platform that launched this session, and whether the session lives in a cross-site frame."""


def partition(cookie: "Morsel[str]") -> None:
    """Browsers that block third-party cookies still keep one that is tied to the framing site."""
    cookie["secure"] = True
    cookie["samesite"] = "None; Partitioned"  # Python knows no such attribute before 3.14.


def allow_frames(get_response: Callable[[HttpRequest], HttpResponse]) -> Callable[[HttpRequest], HttpResponse]:
    def middleware(request: HttpRequest) -> HttpResponse:
        response = get_response(request)
        session = getattr(request, "session", None)
        platform_id, is_partitioned = (
            session.get(SESSION_KEY, (None, False)) if session and session.accessed else (None, False)
        )
        if is_partitioned:
            for name in {settings.SESSION_COOKIE_NAME, settings.CSRF_COOKIE_NAME, "messages"} & response.cookies.keys():
                partition(response.cookies[name])
        origins: set[str] | None = getattr(request, "framers", None)
        if origins is None and platform_id and "text/html" in response.get("Content-Type", ""):
            origins = framers(platform_id)
        if origins:
            response.headers.pop("X-Frame-Options")
            response._csp_replace = {"frame-ancestors": sorted(origins)}  # type: ignore[attr-defined]
        return response

    return middleware


def framers(platform_id: int | None = None) -> set[str]:
    platforms = Platform.objects.filter(enabled=True)
    return {
        origin
        for platform in (platforms.filter(pk=platform_id) if platform_id else platforms)
        for origin in platform.origins
    }
