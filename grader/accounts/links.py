from typing import Any

from allauth.account.forms import EmailAwarePasswordResetTokenGenerator

from assignments.models import Member, Role


class PasswordLinks(EmailAwarePasswordResetTokenGenerator):  # type: ignore[misc]
    def _make_hash_value(self, user: Any, timestamp: int) -> str:
        """A link that a TA made for a student stops working when that student is given more rights."""
        roles = Member.objects.filter(user=user).exclude(role=Role.STUDENT).order_by("pk").values_list("course", "role")
        return f"{super()._make_hash_value(user, timestamp)}{list(roles)}{user.can_teach}{user.is_superuser}"
