"""Python loads this first. The program under test can then reach loopback alone, even if it ignored the proxy."""

import sys


def keep_to_loopback(event, args):
    if event == "socket.getaddrinfo":
        host = args[0]
    elif event == "socket.connect" and isinstance(args[1], tuple):
        host = args[1][0]
    else:
        return
    if host not in ("127.0.0.1", b"127.0.0.1"):
        raise PermissionError(f"A test may not reach {host}.")


sys.addaudithook(keep_to_loopback)
