from django.urls import include, path
from django.views.i18n import set_language

from assignments.api import api
from grader import status

urlpatterns = [
    path("language/", set_language, name="set_language"),
    path("healthz", status.healthz, name="healthz"),
    path("metrics", status.metrics, name="metrics"),
    path("site/status/", status.status_page, name="site-status"),
    path("", include("grader.lti.urls")),
    path("api/v1/", api.urls),
    path("", include("grader.accounts.urls")),
    path("", include("assignments.urls")),
]
