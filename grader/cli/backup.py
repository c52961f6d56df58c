from pathlib import Path

import click

from grader.cli.site import explained, load_django


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
def backup(file: Path) -> None:
    """Write the whole site to FILE. The site may be running."""
    with explained():
        load_django()
        from grader.backups import write_backup

        click.echo(f"Wrote {write_backup(file):,} rows to {file}. It holds grades and keys: keep it private.")


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
def restore(file: Path) -> None:
    """Fill an empty site from a backup."""
    with explained():
        load_django()
        from grader import launcher, upgrade
        from grader.backups import restore_backup

        with launcher.exclusive_use():
            rows = restore_backup(file)
            upgrade.migrate()
        click.echo(f"Restored {rows:,} rows.")
