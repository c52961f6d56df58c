from django.urls import include, path

from assignments.api import api
from grader import status

urlpatterns = [
    path("healthz", status.healthz, name="healthz"),
    path("metrics", status.metrics, name="metrics"),
    path("site/status/", status.status_page, name="site-status"),
    path("", include("grader.lti.urls")),
    path("api/v1/", api.urls),
    path("", include("grader.accounts.urls")),
    path("", include("assignments.urls")),
]
