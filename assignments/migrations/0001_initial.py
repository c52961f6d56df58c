from decimal import Decimal

import django.core.serializers.json
import django.core.validators
import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import assignments.models.courses
import assignments.models.coursework


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Course",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("title", models.CharField(max_length=200, verbose_name="Title")),
                ("term", models.CharField(blank=True, max_length=100, verbose_name="Term")),
                (
                    "time_zone",
                    models.CharField(
                        default="UTC",
                        help_text="Staff enter deadlines in this zone. Students see them in their own.",
                        max_length=64,
                        validators=[assignments.models.courses.validate_time_zone],
                        verbose_name="Time zone",
                    ),
                ),
                (
                    "dialect",
                    models.CharField(
                        choices=[
                            ("textbook", "Textbook: + is union, ^+ is one or more"),
                            ("programming", "Programming: | is union, + is one or more"),
                        ],
                        default="textbook",
                        max_length=20,
                        verbose_name="Regex notation",
                    ),
                ),
                (
                    "stack",
                    models.CharField(
                        choices=[
                            ("bottom", "Starts with a bottom symbol (JFLAP, Hopcroft)"),
                            ("empty", "Starts empty (Sipser)"),
                        ],
                        default="bottom",
                        max_length=20,
                        verbose_name="A pushdown automaton's stack",
                    ),
                ),
                (
                    "tape",
                    models.CharField(
                        choices=[
                            ("two-way", "Infinite both ways (JFLAP, Hopcroft)"),
                            ("one-way", "Has a left end (Sipser)"),
                        ],
                        default="two-way",
                        max_length=20,
                        verbose_name="A Turing machine's tape",
                    ),
                ),
                (
                    "rejecting_state",
                    models.BooleanField(
                        default=False, verbose_name="A Turing machine must reject by entering a rejecting state"
                    ),
                ),
                (
                    "join_code",
                    models.CharField(default=assignments.models.courses.new_join_code, max_length=20, unique=True),
                ),
                ("can_join", models.BooleanField(default=True, verbose_name="Students can join with the code")),
                ("archived", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(auto_now_add=True)),
            ],
            options={
                "ordering": ["archived", "-created_at"],
            },
        ),
        migrations.CreateModel(
            name="Assignment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("title", models.CharField(max_length=200, verbose_name="Title")),
                (
                    "description",
                    models.TextField(
                        blank=True, help_text="Markdown, with maths between $ signs.", verbose_name="Instructions"
                    ),
                ),
                (
                    "published",
                    models.BooleanField(
                        default=False, help_text="Until then only staff see it.", verbose_name="Published"
                    ),
                ),
                ("graded", models.BooleanField(default=True, verbose_name="Counts towards the grade")),
                (
                    "opens_at",
                    models.DateTimeField(
                        blank=True,
                        null=True,
                        validators=[assignments.models.coursework.validate_year],
                        verbose_name="Opens",
                    ),
                ),
                (
                    "due_at",
                    models.DateTimeField(
                        blank=True,
                        null=True,
                        validators=[assignments.models.coursework.validate_year],
                        verbose_name="Due",
                    ),
                ),
                (
                    "closes_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="Left empty, no late work is taken.",
                        null=True,
                        validators=[assignments.models.coursework.validate_year],
                        verbose_name="Late work is taken until",
                    ),
                ),
                (
                    "late_penalty",
                    models.PositiveSmallIntegerField(
                        default=0,
                        help_text="Per cent of the attempt's score, for each day or part of a day.",
                        validators=[django.core.validators.MaxValueValidator(100)],
                        verbose_name="Late penalty",
                    ),
                ),
                (
                    "max_attempts",
                    models.PositiveSmallIntegerField(
                        blank=True,
                        help_text="Left empty, there is no limit.",
                        null=True,
                        validators=[django.core.validators.MinValueValidator(1)],
                        verbose_name="Attempts for each problem",
                    ),
                ),
                (
                    "counts",
                    models.CharField(
                        choices=[("best", "The best attempt"), ("last", "The last attempt")],
                        default="best",
                        max_length=10,
                        verbose_name="What counts",
                    ),
                ),
                (
                    "feedback",
                    models.CharField(
                        choices=[
                            ("receipt", "A receipt only"),
                            ("verdict", "The verdict and score"),
                            ("counterexamples", "Counterexamples too"),
                            ("hints", "Hints too, which point at the fault without the fix"),
                        ],
                        default="counterexamples",
                        max_length=20,
                        verbose_name="Students see",
                    ),
                ),
                (
                    "feedback_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="Left empty, at once. Until then: a receipt only.",
                        null=True,
                        validators=[assignments.models.coursework.validate_year],
                        verbose_name="Feedback is released",
                    ),
                ),
                (
                    "solutions_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="Left empty, never. With a due date, each student waits until their last chance to answer has passed.",
                        null=True,
                        validators=[assignments.models.coursework.validate_year],
                        verbose_name="Solutions are released",
                    ),
                ),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="assignments", to="assignments.course"
                    ),
                ),
            ],
            options={
                "ordering": [models.OrderBy(models.F("due_at"), nulls_last=True), "id"],
            },
        ),
        migrations.CreateModel(
            name="Member",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "role",
                    models.CharField(
                        choices=[("student", "Student"), ("ta", "TA"), ("instructor", "Instructor")],
                        default="student",
                        max_length=20,
                        verbose_name="Role",
                    ),
                ),
                ("section", models.CharField(blank=True, max_length=100, verbose_name="Section")),
                ("student_number", models.CharField(blank=True, max_length=100, verbose_name="Student number")),
                ("lms_id", models.CharField(blank=True, max_length=100, verbose_name="ID in the LMS")),
                (
                    "active",
                    models.BooleanField(
                        default=True,
                        help_text="Someone who is not enrolled loses access; their work is kept.",
                        verbose_name="Enrolled",
                    ),
                ),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="members", to="assignments.course"
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="memberships",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Extension",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "due_at",
                    models.DateTimeField(
                        blank=True,
                        help_text="The time for late work moves along with it.",
                        null=True,
                        validators=[assignments.models.coursework.validate_year],
                        verbose_name="Due",
                    ),
                ),
                ("extra_attempts", models.PositiveSmallIntegerField(default=0, verbose_name="Extra attempts")),
                (
                    "excused",
                    models.BooleanField(
                        default=False, help_text="The assignment is left out of their total.", verbose_name="Excused"
                    ),
                ),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="extensions",
                        to="assignments.assignment",
                    ),
                ),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="extensions", to="assignments.member"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="AuditEntry",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "action",
                    models.CharField(
                        choices=[
                            ("course", "Changed the course"),
                            ("member", "Changed an enrolment"),
                            ("password", "Made a password link"),
                            ("erase", "Erased a student's data"),
                            ("assignment", "Changed an assignment"),
                            ("problem", "Changed a problem"),
                            ("delete", "Deleted"),
                            ("extension", "Changed an extension"),
                            ("mark", "Scored by hand"),
                            ("override", "Changed an override"),
                            ("group", "Scored a group"),
                            ("accept", "Accepted a refused answer"),
                            ("on-behalf", "Submitted for a student"),
                            ("regrade", "Applied a regrade"),
                            ("score", "A score changed as a result"),
                        ],
                        max_length=20,
                    ),
                ),
                ("subject", models.CharField(blank=True, max_length=200)),
                (
                    "changes",
                    models.JSONField(
                        default=dict,
                        encoder=django.core.serializers.json.DjangoJSONEncoder,
                        help_text="Each name with its old and new value.",
                    ),
                ),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "course",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="audit", to="assignments.course"
                    ),
                ),
                (
                    "actor",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="assignments.member",
                    ),
                ),
                (
                    "student",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="assignments.member",
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Problem",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "slug",
                    models.SlugField(
                        blank=True,
                        help_text="For the API and for file names.",
                        max_length=80,
                        verbose_name="Short name",
                    ),
                ),
                ("title", models.CharField(max_length=200, verbose_name="Title")),
                (
                    "statement",
                    models.TextField(
                        blank=True, help_text="Markdown, with maths between $ signs.", verbose_name="Statement"
                    ),
                ),
                (
                    "points",
                    models.DecimalField(
                        decimal_places=2,
                        default=Decimal("10"),
                        max_digits=6,
                        validators=[django.core.validators.MinValueValidator(0)],
                        verbose_name="Points",
                    ),
                ),
                ("position", models.PositiveIntegerField(default=0)),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="problems",
                        to="assignments.assignment",
                    ),
                ),
            ],
            options={
                "ordering": ["position", "id"],
            },
        ),
        migrations.CreateModel(
            name="Override",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("share", models.DecimalField(decimal_places=4, max_digits=5)),
                ("reason", models.TextField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="overrides", to="assignments.member"
                    ),
                ),
                (
                    "problem",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="overrides", to="assignments.problem"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Draft",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("source", models.TextField(blank=True)),
                ("drawing", models.TextField(blank=True)),
                ("saved_at", models.DateTimeField(auto_now=True)),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="drafts", to="assignments.member"
                    ),
                ),
                (
                    "problem",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="assignments.problem"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="ProblemVersion",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("number", models.PositiveIntegerField()),
                ("spec", models.JSONField()),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "problem",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="versions", to="assignments.problem"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="GroupNote",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("mistake", models.CharField(max_length=64)),
                ("comment", models.TextField(blank=True)),
                ("share", models.DecimalField(decimal_places=4, max_digits=5, null=True)),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="group_notes",
                        to="assignments.problemversion",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Regrade",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("grading", "Being graded"),
                            ("preview", "Ready to review"),
                            ("applying", "Being applied"),
                            ("applied", "Applied"),
                            ("discarded", "Discarded"),
                        ],
                        default="grading",
                        max_length=10,
                    ),
                ),
                ("apply_at_once", models.BooleanField(default=False)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("expires_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "author",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="assignments.member",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="regrades",
                        to="assignments.problemversion",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Run",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting"),
                            ("running", "Being graded"),
                            ("graded", "Graded"),
                            ("failed", "Failed on our side"),
                        ],
                        default="pending",
                        max_length=10,
                    ),
                ),
                ("queue", models.CharField(default="fresh", max_length=10)),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "expires_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="When the sweep takes it up again."
                    ),
                ),
                ("finished_at", models.DateTimeField(null=True)),
                ("milliseconds", models.PositiveIntegerField(null=True)),
                ("worker", models.CharField(blank=True, max_length=100)),
                ("result", models.JSONField(null=True)),
                ("verdict", models.CharField(blank=True, max_length=10)),
                ("score", models.DecimalField(decimal_places=4, max_digits=5, null=True)),
                (
                    "spends_attempt",
                    models.BooleanField(default=True, help_text="True while it is pending, which reserves one."),
                ),
                (
                    "mistake",
                    models.CharField(
                        blank=True, help_text="Equal for wrong answers that make the same mistake.", max_length=64
                    ),
                ),
                (
                    "regrade",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="runs",
                        to="assignments.regrade",
                    ),
                ),
                (
                    "version",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="runs",
                        to="assignments.problemversion",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Submission",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("source", models.BinaryField()),
                ("filename", models.CharField(blank=True, max_length=200)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("key", models.CharField(blank=True, max_length=200)),
                ("likeness", models.CharField(blank=True, help_text="A hash of the layout.", max_length=64)),
                (
                    "naming",
                    models.CharField(
                        blank=True, help_text="A hash of the state names, where they are unusual.", max_length=64
                    ),
                ),
                (
                    "transcript",
                    models.TextField(blank=True, help_text="What staff put in place of an answer that was refused."),
                ),
                (
                    "member",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="submissions",
                        to="assignments.member",
                    ),
                ),
                (
                    "problem",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="submissions",
                        to="assignments.problem",
                    ),
                ),
                (
                    "run",
                    models.OneToOneField(
                        help_text="The run that stands; none if it was refused.",
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="assignments.run",
                    ),
                ),
                (
                    "sender",
                    models.ForeignKey(
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Score",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("share", models.DecimalField(decimal_places=6, max_digits=7, null=True)),
                ("attempts", models.PositiveIntegerField(default=0)),
                ("submissions", models.PositiveIntegerField(default=0)),
                ("solved", models.BooleanField(default=False)),
                ("last_at", models.DateTimeField(null=True)),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="scores", to="assignments.member"
                    ),
                ),
                (
                    "problem",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="scores",
                        to="assignments.problem",
                    ),
                ),
                (
                    "counted",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="assignments.submission",
                    ),
                ),
            ],
        ),
        migrations.AddField(
            model_name="run",
            name="submission",
            field=models.ForeignKey(
                on_delete=django.db.models.deletion.CASCADE, related_name="runs", to="assignments.submission"
            ),
        ),
        migrations.CreateModel(
            name="ReviewRequest",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("text", models.TextField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("closed_at", models.DateTimeField(null=True)),
                (
                    "submission",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="review_requests",
                        to="assignments.submission",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Mark",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("share", models.DecimalField(decimal_places=4, max_digits=5)),
                (
                    "submission",
                    models.OneToOneField(
                        on_delete=django.db.models.deletion.CASCADE, related_name="mark", to="assignments.submission"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Comment",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("text", models.TextField()),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "author",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="assignments.member",
                    ),
                ),
                (
                    "submission",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="comments",
                        to="assignments.submission",
                    ),
                ),
            ],
            options={
                "ordering": ["id"],
            },
        ),
        migrations.CreateModel(
            name="Token",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "name",
                    models.CharField(
                        help_text="What it is for, so that you know which to revoke.",
                        max_length=100,
                        verbose_name="Name",
                    ),
                ),
                ("digest", models.CharField(max_length=64, unique=True)),
                (
                    "can_write",
                    models.BooleanField(
                        default=False, verbose_name="May also write: submit, and change what you can change"
                    ),
                ),
                ("created_at", models.DateTimeField(auto_now_add=True)),
                (
                    "course",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="assignments.course",
                        verbose_name="Course",
                    ),
                ),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="tokens", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "ordering": ["-id"],
            },
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("made_at", models.DateTimeField()),
                ("late_at", models.DateTimeField(help_text="The time given to files that the LMS marks as late.")),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "expires_at",
                    models.DateTimeField(help_text="Set while it is being handed in, for the sweep.", null=True),
                ),
                ("confirmed", models.BooleanField(default=False)),
                (
                    "assignment",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="uploads", to="assignments.assignment"
                    ),
                ),
                (
                    "author",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to="assignments.member"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="UploadedAnswer",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("path", models.CharField(max_length=500)),
                ("source", models.BinaryField()),
                ("is_late", models.BooleanField(default=False)),
                ("is_done", models.BooleanField(default=False)),
                ("fault", models.TextField(blank=True)),
                (
                    "member",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="+",
                        to="assignments.member",
                    ),
                ),
                (
                    "problem",
                    models.ForeignKey(
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="assignments.problem",
                    ),
                ),
                (
                    "upload",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="answers", to="assignments.upload"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Variant",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("spec", models.JSONField()),
                (
                    "member",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="variants", to="assignments.member"
                    ),
                ),
                (
                    "problem",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="variants", to="assignments.problem"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Check",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                (
                    "status",
                    models.CharField(
                        choices=[
                            ("pending", "Waiting"),
                            ("running", "Being graded"),
                            ("graded", "Graded"),
                            ("failed", "Failed on our side"),
                        ],
                        default="pending",
                        max_length=10,
                    ),
                ),
                ("queue", models.CharField(default="fresh", max_length=10)),
                ("tries", models.PositiveSmallIntegerField(default=0)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "expires_at",
                    models.DateTimeField(
                        default=django.utils.timezone.now, help_text="When the sweep takes it up again."
                    ),
                ),
                ("finished_at", models.DateTimeField(null=True)),
                ("milliseconds", models.PositiveIntegerField(null=True)),
                ("worker", models.CharField(blank=True, max_length=100)),
                ("result", models.JSONField(null=True)),
                ("spec", models.JSONField()),
                ("source", models.BinaryField()),
                (
                    "user",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="+", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
            options={
                "indexes": [models.Index(fields=["created_at"], name="assignments_created_8130d0_idx")],
            },
        ),
        migrations.AddConstraint(
            model_name="member",
            constraint=models.UniqueConstraint(fields=("course", "user"), name="one_membership"),
        ),
        migrations.AddConstraint(
            model_name="extension",
            constraint=models.UniqueConstraint(fields=("assignment", "member"), name="one_extension"),
        ),
        migrations.AddConstraint(
            model_name="problem",
            constraint=models.UniqueConstraint(fields=("assignment", "slug"), name="one_slug"),
        ),
        migrations.AddConstraint(
            model_name="override",
            constraint=models.UniqueConstraint(fields=("problem", "member"), name="one_override"),
        ),
        migrations.AddConstraint(
            model_name="draft",
            constraint=models.UniqueConstraint(fields=("problem", "member"), name="one_draft"),
        ),
        migrations.AddConstraint(
            model_name="problemversion",
            constraint=models.UniqueConstraint(fields=("problem", "number"), name="one_version"),
        ),
        migrations.AddConstraint(
            model_name="groupnote",
            constraint=models.UniqueConstraint(fields=("version", "mistake"), name="one_group_note"),
        ),
        migrations.AddIndex(
            model_name="submission",
            index=models.Index(fields=["problem", "created_at", "member"], name="assignments_problem_f7977e_idx"),
        ),
        migrations.AddIndex(
            model_name="submission",
            index=models.Index(fields=["member", "problem"], name="assignments_member__b1f891_idx"),
        ),
        migrations.AddIndex(
            model_name="submission",
            index=models.Index(fields=["sender", "created_at"], name="assignments_sender__bb453d_idx"),
        ),
        migrations.AddIndex(
            model_name="submission",
            index=models.Index(condition=models.Q(("run", None)), fields=["problem"], name="refused_submissions"),
        ),
        migrations.AddConstraint(
            model_name="submission",
            constraint=models.UniqueConstraint(
                condition=models.Q(("key", ""), _negated=True), fields=("member", "problem", "key"), name="one_key"
            ),
        ),
        migrations.AddConstraint(
            model_name="score",
            constraint=models.UniqueConstraint(fields=("problem", "member"), name="one_score"),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(fields=["version", "mistake"], name="assignments_version_5a6639_idx"),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(
                condition=models.Q(("regrade__isnull", False)), fields=["regrade", "status"], name="regrade_runs"
            ),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(condition=models.Q(("score", None)), fields=["version"], name="unscored_runs"),
        ),
        migrations.AddIndex(
            model_name="run",
            index=models.Index(
                condition=models.Q(("finished_at", None)), fields=["expires_at"], name="unfinished_runs"
            ),
        ),
        migrations.AddConstraint(
            model_name="variant",
            constraint=models.UniqueConstraint(fields=("problem", "member"), name="one_variant"),
        ),
    ]
