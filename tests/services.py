"""Real servers on loopback, for the slow tests."""

import getpass
import os
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import threading
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from urllib.parse import quote, urlsplit

import pytest

from duoplan.experiments.store.addresses import reveal
from tests.helpers import wait_for


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def listening(port):
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


@contextmanager
def postgres(name="duoplan", password=None):
    """Its address, without the password."""
    pytest.importorskip("psycopg2", reason="needs the extra `postgres`")
    tools = max(Path("/usr/lib/postgresql").glob("*/bin"), default=None)
    if tools is None:
        pytest.skip("needs Debian's postgresql")
    user = "postgres" if os.geteuid() == 0 else None  # It refuses to run as root.
    port = free_port()
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        if user:
            shutil.chown(folder, user)

        def run(tool, *arguments):
            command = [tools / tool, "-D", f"{folder}/data", *arguments]
            subprocess.run(command, check=True, user=user, cwd=folder, stdout=subprocess.DEVNULL)

        Path(folder, "password").write_text(password or "")
        access = ["scram-sha-256", "--pwfile=password"] if password else ["trust"]
        run("initdb", "-A", *access, "-U", name, "--no-sync")
        run("pg_ctl", "-l", "log", "-o", f"-h 127.0.0.1 -p {port} -k {folder}", "-w", "start")
        try:
            yield f"postgresql://{quote(name)}@127.0.0.1:{port}/postgres"
        finally:
            run("pg_ctl", "-m", "immediate", "stop")


@contextmanager
def mariadb():
    """The address of an empty database."""
    pytest.importorskip("pymysql", reason="needs the extra `mysql`")
    if not (program := shutil.which("mariadbd", path=f"{os.environ['PATH']}:/usr/sbin")):
        pytest.skip("needs Debian's mariadb-server")
    port = free_port()
    with tempfile.TemporaryDirectory(dir="/tmp") as folder:
        shared = ["--no-defaults", f"--datadir={folder}/data", f"--user={getpass.getuser()}"]
        subprocess.run(["mariadb-install-db", *shared], check=True, capture_output=True)
        Path(folder, "first.sql").write_text("CREATE DATABASE lab CHARACTER SET utf8mb4;")
        options = ["--bind-address=127.0.0.1", f"--port={port}", f"--socket={folder}/socket"]
        options += ["--skip-grant-tables", f"--init-file={folder}/first.sql"]
        server = subprocess.Popen([program, *shared, *options], stderr=subprocess.DEVNULL)
        try:
            wait_for(lambda: server.poll() is not None or listening(port))
            assert server.poll() is None
            yield f"mariadb://root@127.0.0.1:{port}/lab"
        finally:
            server.kill()
            server.wait()


@contextmanager
def mlflow_server(backend, folder, port):
    command = [sys.executable, "-m", "mlflow", "server", "--host", "127.0.0.1", "--port", str(port)]
    command += [
        "--workers",
        "1",
        "--backend-store-uri",
        reveal(backend),
        "--artifacts-destination",
        folder,
    ]
    environment = os.environ | {"MLFLOW_SERVER_ENABLE_JOB_EXECUTION": "false"}
    server = subprocess.Popen(command, start_new_session=True, cwd=folder.parent, env=environment)
    try:
        wait_for(lambda: server.poll() is not None or listening(port))
        assert server.poll() is None
        yield
    finally:
        with suppress(ProcessLookupError):
            os.killpg(server.pid, signal.SIGKILL)
        server.wait()
        wait_for(lambda: not listening(port))


class Relay:
    """A port on loopback that leads to another, and can be cut as a network is."""

    def __init__(self, target):
        self._target, self._sockets, self.is_cut = target, [], False
        self._listener = socket.create_server(("127.0.0.1", 0))
        self.port = self._listener.getsockname()[1]
        threading.Thread(target=self._accept, daemon=True).start()

    def cut(self):
        self.is_cut = True
        for connection in self._sockets:
            with suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)

    def close(self):
        self._sockets.append(self._listener)
        self.cut()
        for connection in self._sockets:
            connection.close()

    def _accept(self):
        with suppress(OSError):
            while near := self._listener.accept()[0]:
                if self.is_cut:
                    near.close()
                    continue
                far = socket.create_connection(("127.0.0.1", self._target))
                self._sockets += [near, far]
                for ends in ((near, far), (far, near)):
                    threading.Thread(target=self._copy, args=ends, daemon=True).start()

    @staticmethod
    def _copy(source, sink):
        with suppress(OSError):
            while chunk := source.recv(1 << 16):
                sink.sendall(chunk)
            sink.shutdown(socket.SHUT_WR)


@contextmanager
def relayed(address):
    """The address of a relay to this one, and the relay."""
    port = urlsplit(address).port
    with closing(Relay(port)) as relay:
        yield address.replace(f":{port}", f":{relay.port}"), relay
