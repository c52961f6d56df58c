"""The `grader` command. Commands that need the site load Django themselves, so that the others start quickly."""

import click

from grader.cli import backup, check, convert, gradescope, problems, site


@click.group(context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="automata-grader")
def main() -> None:
    """Grades automata homework exactly."""


for command in (
    site.demo,
    site.serve,
    site.migrate,
    site.health,
    site.token,
    check.check,
    convert.convert,
    problems.generate,
    problems.solve,
    gradescope.gradescope,
    backup.backup,
    backup.restore,
):
    main.add_command(command)
