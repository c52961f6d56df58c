import hashlib
import secrets

from assignments.models import Token


def issue(token: Token) -> str:
    """Saves the token and gives its secret, which is never seen again."""
    secret = "agt_" + secrets.token_urlsafe(32)
    token.digest = _digest(secret)
    token.save()
    return secret


def find(secret: str) -> Token | None:
    return next(
        iter(Token.objects.filter(digest=_digest(secret), user__is_active=True).select_related("user").order_by()), None
    )


def _digest(secret: str) -> str:
    # The secret is 256 random bits, so a slow hash would add nothing.
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
