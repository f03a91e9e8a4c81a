"""The command that opens the app."""

from pathlib import Path
from typing import Annotated

import typer

from problem_bank.text import Text
from zadachnik.commands.options import LanguageOption, helped
from zadachnik.console import console

_RUNNING = Text(
    "Задачник открыт по этому адресу. Папка курса: {folder}\n"
    "Не закрывайте это окно, пока работаете. Чтобы закончить, нажмите Ctrl+C.",
    "The app is open at this address. The course folder: {folder}\n"
    "Keep this window open while you work. Press Ctrl+C to finish.",
)


def open_app(
    folder: Annotated[
        Path, typer.Argument(metavar="[FOLDER]", help=helped("Папка курса.", "The course folder."))
    ] = Path(),
    port: Annotated[
        int,
        typer.Option(
            min=0, max=65535, help=helped("Порт; 0 — любой свободный.", "The port; 0 for any free one.")
        ),
    ] = 0,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help=helped("Не открывать браузер.", "Do not open the browser."))
    ] = False,
    lang: LanguageOption = None,
) -> None:
    import sys
    import threading
    import webbrowser

    from zadachnik.app.server import Server

    server = Server(folder, port, console.language)
    console.say(server.address)
    console.say(_RUNNING, folder=folder.resolve())
    sys.stdout.flush()
    if not no_browser:
        threading.Thread(target=webbrowser.open, args=[server.address], daemon=True).start()
    server.run()
