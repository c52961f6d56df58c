from django.db import models
from django.utils import timezone

from assignments.models.courses import Member
from assignments.models.coursework import Assignment, Problem


class Upload(models.Model):
    """A zip of answers that staff hand in for their students. It is kept for a week."""

    assignment = models.ForeignKey(Assignment, models.CASCADE, related_name="uploads")
    author = models.ForeignKey(Member, models.CASCADE, related_name="+")
    made_at = models.DateTimeField()
    late_at = models.DateTimeField(help_text="The time given to files that the LMS marks as late.")
    created_at = models.DateTimeField(default=timezone.now)
    expires_at = models.DateTimeField(null=True, help_text="Set while it is being handed in, for the sweep.")
    confirmed = models.BooleanField(default=False)

    def __str__(self) -> str:
        return f"Upload {self.pk}"


class UploadedAnswer(models.Model):
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="answers")
    path = models.CharField(max_length=500)
    source = models.BinaryField()
    member = models.ForeignKey(Member, models.CASCADE, null=True, related_name="+")
    problem = models.ForeignKey(Problem, models.SET_NULL, null=True, related_name="+")
    is_late = models.BooleanField(default=False)
    is_done = models.BooleanField(default=False)
    fault = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.path
