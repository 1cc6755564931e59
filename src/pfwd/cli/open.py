"""pfwd open"""

import click

from pfwd.cli.framework import PATH, command, option
from pfwd.cli.terminal import tell, words


@command("open", "pfwd open\npfwd open A001.CSV")
@click.argument("path", type=PATH, metavar="[FOLDER or FILE]", default=".")
@option("--port", key="opt_open_port", type=click.IntRange(0, 65535), metavar="N", default=0)
@option("--no-browser", is_flag=True)
def cli(path: str, port: int, no_browser: bool) -> None:
    import webbrowser

    from pfwd.web.server import Server

    server = Server(path, port, words().lang)
    click.echo(server.address)
    tell(words()("page_running"))
    server.start()
    try:
        if not no_browser:
            webbrowser.open(server.address)
        server.wait()
    except KeyboardInterrupt:
        pass
    finally:
        server.close()
