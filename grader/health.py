from django.db import DatabaseError
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from assignments.models import Submission


@require_safe
def healthz(request: HttpRequest) -> HttpResponse:
    """Taking a submission needs the database alone: without a broker, grading is only delayed."""
    try:
        Submission.objects.exists()
    except DatabaseError:
        return HttpResponse("The database does not answer.\n", status=503, content_type="text/plain")
    return HttpResponse("ok\n", content_type="text/plain")
