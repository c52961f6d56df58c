from django.contrib.auth.models import AbstractUser
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _


class User(AbstractUser):
    """A superuser administers the site; that gives no sight of a course that they are not in."""

    name = models.CharField(_("Name"), max_length=200, blank=True)
    can_teach = models.BooleanField(_("May create courses"), default=False)

    def __str__(self) -> str:
        return self.name or self.username

    def password_link(self) -> str:
        """The path of a page that sets a new password, once."""
        # These modules need the user model, so they cannot be imported before it.
        from allauth.account.forms import default_token_generator
        from allauth.account.utils import user_pk_to_url_str

        key = default_token_generator.make_token(self)
        return reverse("account_reset_password_from_key", kwargs={"uidb36": user_pk_to_url_str(self), "key": key})
