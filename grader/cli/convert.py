import click

import checker
from checker.formats.writers import WRITERS
from checker.words import Alphabet
from grader.cli.files import Unreadable, alphabet_option, dialect_option, read_bytes


@click.command()
@click.argument("file")
@click.option("--to", required=True, type=click.Choice(list(WRITERS)), help="The format to write.")
@alphabet_option
@dialect_option
def convert(file: str, to: str, alphabet: Alphabet | None, dialect: str | None) -> None:
    """Print FILE in another format."""
    dialect = dialect or "textbook"
    try:
        reading = checker.read(read_bytes(file), alphabet, dialect=dialect)
        text = checker.write(reading.model, to, dialect)
    except (checker.ReadError, checker.LimitError, TypeError) as error:
        raise Unreadable(f"{file}: {error}") from error
    for note in reading.notes:
        click.echo(f"Note: {note}", err=True)
    click.echo(text.encode(), nl=False)
