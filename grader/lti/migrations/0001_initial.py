import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import grader.lti.models


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        ("assignments", "0001_initial"),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Invitation",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(default=grader.lti.models.random_code, max_length=64, unique=True)),
                ("name", models.CharField(max_length=200, verbose_name="Name")),
                (
                    "addresses",
                    models.CharField(
                        help_text="Where people open it, with spaces between several.",
                        max_length=500,
                        validators=[grader.lti.models.validate_addresses],
                        verbose_name="The LMS's own addresses",
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
        ),
        migrations.CreateModel(
            name="ToolKey",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("kid", models.CharField(default=grader.lti.models.random_code, max_length=64, unique=True)),
                ("private_pem", models.TextField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Context",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("deployment", models.CharField(max_length=255)),
                ("lms_id", models.CharField(max_length=255)),
                ("roster_url", models.CharField(blank=True, max_length=1000)),
                (
                    "course",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="lti_context", to="assignments.course"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="LineItem",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("url", models.CharField(max_length=1000)),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="assignments.assignment"
                    ),
                ),
                (
                    "context",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="line_items", to="lti.context"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Delivery",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting to be sent"),
                            ("held", "Held until students may see it"),
                            ("sent", "Up to date"),
                            ("refused", "Refused"),
                        ],
                        default="pending",
                        max_length=10,
                    ),
                ),
                (
                    "change",
                    models.CharField(
                        default=grader.lti.models.random_code,
                        help_text="New at each change, so a sender can tell.",
                        max_length=64,
                    ),
                ),
                ("due_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now, null=True)),
                ("tries", models.PositiveIntegerField(default=0)),
                (
                    "stamped_at",
                    models.DateTimeField(help_text="The last timestamp that the platform may have seen.", null=True),
                ),
                (
                    "sent",
                    models.CharField(
                        blank=True, help_text="The score that the platform is known to have.", max_length=40
                    ),
                ),
                ("cause", models.CharField(blank=True, max_length=500)),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="assignments.member"
                    ),
                ),
                (
                    "line_item",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="deliveries", to="lti.lineitem"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Platform",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.CharField(max_length=200, verbose_name="Name")),
                (
                    "addresses",
                    models.CharField(
                        help_text="Where people open it, with spaces between several. Only these may frame this site, or be sent grades.",
                        max_length=500,
                        validators=[grader.lti.models.validate_addresses],
                        verbose_name="The LMS's own addresses",
                    ),
                ),
                ("issuer", models.CharField(max_length=255, verbose_name="Issuer")),
                ("client_id", models.CharField(max_length=255, verbose_name="Client id")),
                (
                    "deployments",
                    models.CharField(
                        blank=True,
                        help_text="Left empty, every deployment of this client id is taken.",
                        max_length=2000,
                        verbose_name="Deployment ids",
                    ),
                ),
                (
                    "auth_url",
                    models.CharField(
                        max_length=500,
                        validators=[grader.lti.models.validate_addresses],
                        verbose_name="Authorisation URL",
                    ),
                ),
                (
                    "token_url",
                    models.CharField(
                        max_length=500, validators=[grader.lti.models.validate_addresses], verbose_name="Token URL"
                    ),
                ),
                (
                    "keys_url",
                    models.CharField(
                        max_length=500,
                        validators=[grader.lti.models.validate_addresses],
                        verbose_name="Public keys URL",
                    ),
                ),
                (
                    "token_audience",
                    models.CharField(
                        blank=True,
                        help_text="Only where it differs from the token URL, as in Brightspace.",
                        max_length=500,
                        verbose_name="Token audience",
                    ),
                ),
                ("enabled", models.BooleanField(default=True, verbose_name="Enabled")),
                (
                    "busy_until",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="Grades are posted one at a time."
                    ),
                ),
            ],
            options={
                "ordering": ["name"],
                "constraints": [models.UniqueConstraint(fields=("issuer", "client_id"), name="one_registration")],
            },
        ),
        migrations.CreateModel(
            name="Login",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("state", models.CharField(default=grader.lti.models.random_code, max_length=64, unique=True)),
                ("nonce", models.CharField(default=grader.lti.models.random_code, max_length=64)),
                ("request", models.JSONField()),
                ("created_at", models.DateTimeField(db_index=True, default=django.utils.timezone.now)),
                (
                    "platform",
                    models.ForeignKey(on_delete=django.db.models.deletion.CASCADE, related_name="+", to="lti.platform"),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Identity",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("sub", models.CharField(max_length=255)),
                (
                    "user",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="lti_identity",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "platform",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="identities", to="lti.platform"
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="context",
            name="platform",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="contexts", to="lti.platform"
            ),
        ),
        migrations.CreateModel(
            name="Target",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("code", models.CharField(db_index=True, default=grader.lti.models.random_code, max_length=64)),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="assignments.assignment"
                    ),
                ),
            ],
        ),
        migrations.AddConstraint(
            model_name="lineitem",
            constraint=models.UniqueConstraint(fields=("context", "url"), name="one_line_item"),
        ),
        migrations.AddConstraint(
            model_name="delivery",
            constraint=models.UniqueConstraint(fields=("line_item", "member"), name="one_delivery"),
        ),
        migrations.AddConstraint(
            model_name="identity",
            constraint=models.UniqueConstraint(fields=("platform", "sub"), name="one_identity"),
        ),
        migrations.AddConstraint(
            model_name="context",
            constraint=models.UniqueConstraint(fields=("platform", "deployment", "lms_id"), name="one_context"),
        ),
    ]
