import base64
import contextlib
import http.client
import socket
import ssl
import subprocess
import unittest
from urllib.parse import urlsplit

import grpc

import irsd
from irsd.v1 import controller_pb2
from testbed import PATIENCE_S, RECEIVERS, SMALL, Testbed, channels, eventually, run

TOKEN = "correct-horse-battery-staple"
ROUTES = ["/", "/dashboard.js", "/surface.js", "/charts.js", "/run.js", "/text.js", "/dashboard.css", "/uplot.js",
          "/uplot.css", "/api/state", "/api/phases", "/metrics", "/healthz"]
CALLS = [f"/irsd.v1.Controller/{method.name}"
         for method in controller_pb2.DESCRIPTOR.services_by_name["Controller"].methods] + [
    "/grpc.health.v1.Health/Check", "/grpc.health.v1.Health/Watch",
    "/grpc.reflection.v1.ServerReflection/ServerReflectionInfo",
    "/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo"]
WRONG = [None, "", "Bearer", "Bearer " + TOKEN[:-1], "Bearer " + TOKEN + "x", TOKEN, "Basic !", "Basic Og=="]


class AccessTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.bed = cls.enterClassContext(Testbed())
        folder = cls.bed.folder
        (folder / "token").write_text(TOKEN + "\r\n", encoding="utf-16")
        cls.certificate = folder / "cert.pem"
        subprocess.run(["openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
                        "-subj", "/CN=irsd", "-addext", "subjectAltName=IP:127.0.0.1",
                        "-keyout", folder / "key.pem", "-out", cls.certificate], capture_output=True, check=True)
        cls.bed.start(SMALL + """
            access = {token_file = "token", tls_certificate = "cert.pem", tls_key = "key.pem"}
            http.allowed_hosts = ["edge.example"]
            recording.directory = "recordings"
            log.level = "trace"
            """)
        cls.port = urlsplit(cls.bed.status()["dashboard_url"]).port

    def get(self, path, authorization="Bearer " + TOKEN, method="GET", **headers):
        trust = ssl.create_default_context(cafile=self.certificate)
        with contextlib.closing(http.client.HTTPSConnection("127.0.0.1", self.port, context=trust)) as server:
            if authorization is not None:
                headers["Authorization"] = authorization
            server.request(method, path, headers=headers)
            response = server.getresponse()
            return response.status, response.read().decode("latin-1")

    def client(self, token=TOKEN):
        return irsd.Client(self.bed.address, token=token, tls_ca=self.certificate)

    def test_every_route_needs_the_token(self):
        for route in ROUTES:
            self.assertEqual(self.get(route)[0], 200, route)
            for wrong in WRONG:
                self.assertEqual(self.get(route, wrong)[0], 401, (route, wrong))
        self.assertEqual(self.get("/", "Basic " + base64.b64encode(f"me:{TOKEN}".encode()).decode())[0], 200)

    def test_every_call_needs_the_token(self):
        trust = grpc.ssl_channel_credentials(self.certificate.read_bytes())
        with grpc.secure_channel(self.bed.address, trust) as channel:
            for name in CALLS:
                for wrong in WRONG:
                    metadata = [] if wrong is None else [("authorization", wrong)]
                    call = channel.stream_stream(name)(iter([b""]), metadata=metadata, timeout=PATIENCE_S)
                    self.assertEqual(call.code(), grpc.StatusCode.UNAUTHENTICATED, (name, wrong))
        refused = self.bed.command("hold", env={"IRSD_TOKEN": "x" * 16})
        self.assertEqual((refused.returncode, "token is missing or wrong" in refused.stderr), (1, True))

    def test_http_is_read_only_and_knows_its_own_names(self):
        self.assertEqual(self.get("/metrics", method="POST")[0], 405)
        self.assertEqual(self.get("/metrics", method="HEAD"), (200, ""))
        self.assertEqual(self.get("/../logback.xml")[0], 404)
        for host, status in [("EDGE.example:1", 200), ("localhost", 200), ("[::1]:80", 200), ("other.example", 403),
                             ("localhost.other.example", 403), ("192.0.2.1", 403)]:
            self.assertEqual(self.get("/metrics", Host=host)[0], status, host)

    def test_connections_are_limited(self):
        with contextlib.ExitStack() as stack:
            sockets = [stack.enter_context(socket.create_connection(("127.0.0.1", self.port), PATIENCE_S))
                       for _ in range(65)]
            self.assertEqual(sockets[-1].recv(1), b"")
            eventually(lambda: "64 connections are open" in self.bed.log())

        def answers():
            with contextlib.suppress(OSError):
                return self.get("/healthz")[0] == 200

        eventually(answers)

    def test_names_stay_text_in_metrics_and_the_token_stays_secret(self):
        with self.client() as client:
            self.assertTrue(client.decide(RECEIVERS, *channels(1)).applied)
        lines = ['irsd_receiver_margin_db{receiver="a \\"phone\\"\\\\"} ', 'irsd_board_up{board="<b>left</b>"} 1',
                 'irsd_stage_seconds_count{stage="solve"} 1', "irsd_power_watts ", "irsd_gap_db "]
        # A scrape can fall between two of one slot's updates.
        eventually(lambda: (text := self.get("/metrics")[1]) and all("\n" + line in text for line in lines))
        recording, = self.bed.folder.glob("recordings/*.mcap")
        eventually(lambda: b"<script>" in recording.read_bytes())
        printed = run("irsd", "check-config", self.bed.config).stdout
        self.assertIn("token_file", printed)
        for text in [printed, self.bed.log(), self.get("/api/state")[1], recording.read_bytes().decode("latin-1")]:
            self.assertNotIn(TOKEN[:-1], text)

    def test_a_reload_changes_the_token(self):
        for old, new in [(TOKEN, TOKEN[::-1]), (TOKEN[::-1], TOKEN)]:
            (self.bed.folder / "token").write_text(new)
            self.bed.reload()
            self.assertEqual([self.get("/healthz", "Bearer " + token)[0] for token in (old, new)], [401, 200])
