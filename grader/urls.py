from django.urls import include, path

from assignments.api import api
from grader import health

urlpatterns = [
    path("healthz", health.healthz, name="healthz"),
    path("api/v1/", api.urls),
    path("", include("grader.accounts.urls")),
    path("", include("assignments.urls")),
]
