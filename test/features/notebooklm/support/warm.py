"""The real program without its second of imports: `serve` loads it once, and forks it for each `run`.

A run gets the caller's arguments, environment, folder and three streams, and ends when the caller does.
"""

import json
import os
import socket
import sys


def run(path, args):
    link = socket.socket(socket.AF_UNIX)
    link.connect(path)
    socket.send_fds(link, [b"."], [0, 1, 2])
    link.sendall(json.dumps([args, dict(os.environ), os.getcwd()]).encode() + b"\n")
    sys.exit(int(link.recv(8) or 70))


def carry_out(link, main):
    for number, stream in enumerate(socket.recv_fds(link, 1, 3)[1]):
        os.dup2(stream, number)
    args, env, folder = json.loads(link.makefile().readline())
    os.environ.clear()
    os.environ.update(env)
    os.chdir(folder)
    sys.argv = ["notebooklm", *args]
    end_with(lambda: link.recv(1))
    try:
        status = main()
    except SystemExit as ended:
        status = ended.code
    sys.stdout.flush()
    sys.stderr.flush()
    link.sendall(str(int(status or 0)).encode())


def end_with(wait):
    import threading

    threading.Thread(target=lambda: (wait(), os._exit(1)), daemon=True).start()


def serve(path):
    import gc
    import importlib
    import pkgutil
    import select
    import signal
    import traceback

    import notebooklm
    from notebooklm.notebooklm_cli import main

    web = pkgutil.walk_packages([os.path.join(notebooklm.__path__[0], "_web")], "notebooklm._web.")
    for name in ["httpcore", "anyio._backends._asyncio", "notebooklm.client", *(module.name for module in web)]:
        importlib.import_module(name)
    gc.freeze()

    signal.signal(signal.SIGCHLD, signal.SIG_IGN)
    listener = socket.socket(socket.AF_UNIX)
    listener.bind(path)
    listener.listen(32)
    print("ready", flush=True)
    # Standard input closes when the tests end.
    while 0 not in select.select([listener, 0], [], [])[0]:
        link = listener.accept()[0]
        if os.fork() == 0:
            try:
                carry_out(link, main)
            except BaseException:
                traceback.print_exc()
            os._exit(0)
        link.close()


if sys.argv[1] == "serve":
    serve(sys.argv[2])
else:
    run(sys.argv[2], sys.argv[3:])
