from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from assignments.models.courses import Course


class Token(models.Model):
    """An API token. Only its hash is kept."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="tokens")
    name = models.CharField(_("Name"), max_length=100, help_text=_("What it is for, so that you know which to revoke."))
    digest = models.CharField(max_length=64, unique=True)
    course = models.ForeignKey(
        Course, models.CASCADE, null=True, blank=True, related_name="+", verbose_name=_("Course")
    )
    can_write = models.BooleanField(_("May also write: submit, and change what you can change"), default=False)
    created_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.name
