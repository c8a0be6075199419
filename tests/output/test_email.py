"""Drafts, and sending to a real SMTP server of our own on the loopback interface."""

import email
import email.policy
import socket
import ssl
from contextlib import contextmanager

import pytest
import trustme
from aiosmtpd.controller import Controller
from aiosmtpd.smtp import AuthResult

from samples import SCHEDULE
from torsion_xl import jobs
from torsion_xl.errors import InputError
from torsion_xl.output import smtp
from torsion_xl.output.mail import addresses

HOST = "127.0.0.1"


class Inbox:
    def __init__(self):
        self.received = []

    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("nobody"):
            return "550 no such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(self, server, session, envelope):
        self.received.append((bool(session.authenticated), envelope))
        return "250 OK"


def parsed(data):
    return email.message_from_bytes(data, policy=email.policy.default)


@pytest.fixture
def sheet(tmp_path):
    (path := tmp_path / "drives.csv").write_text(SCHEDULE, encoding="utf-8")
    return path


@pytest.fixture
def serve(tmp_path, monkeypatch):
    authority = trustme.CA()
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "authority.pem"))

    @contextmanager
    def server(name=HOST, tls="tls_context", **options):
        context = ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
        authority.issue_cert(name).configure_cert(context)
        with socket.create_server((HOST, 0)) as free:
            port = free.getsockname()[1]

        def login(server, session, envelope, mechanism, given):
            return AuthResult(
                success=(given.login, given.password) == (b"me", b"secret"), handled=False
            )

        controller = Controller(
            Inbox(), HOST, port, authenticator=login, **({tls: context} if tls else {}), **options
        )
        controller.start()
        try:
            yield port, controller.handler.received
        finally:
            controller.stop()

    return server


@pytest.fixture
def send(run, sheet, monkeypatch):
    monkeypatch.setenv("TORSION_XL_SMTP_PASSWORD", "secret")
    monkeypatch.setattr(jobs, "rendered", lambda report, suffix: bytes(3000))  # tested elsewhere

    def command(port, *more, to="checker@example.com"):
        server = (
            "--smtp-host",
            HOST,
            "--smtp-port",
            port,
            "--smtp-user",
            "me",
            "--from",
            "me@example.com",
        )
        status, _, messages = run("email", sheet, "--to", to, "--send", *server, *more)
        assert sheet.with_name("drives report.eml").exists() == bool(status)
        return status, messages

    return command


def test_a_draft_opens_unsent_with_both_files(run, sheet):
    sheet.write_text(
        SCHEDULE.replace("Pump station drives", '"<b>Ω\r\nBcc: x@example.com"'), encoding="utf-8"
    )
    assert run("email", sheet, "--to", "Zoë <z@example.com>; y@example.com")[0] == 0
    draft = parsed(sheet.with_name("drives report.eml").read_bytes())
    assert (draft["X-Unsent"], draft["Bcc"], draft["To"]) == (
        "1",
        None,
        "Zoë <z@example.com>, y@example.com",
    )
    assert "<b>Ω Bcc:" in draft["Subject"]
    assert "FAIL" in draft.get_body(["plain"]).get_content()
    assert "&lt;b&gt;Ω" in draft.get_body(["html"]).get_content()
    assert {part.get_filename(): part.get_content()[:2] for part in draft.iter_attachments()} == {
        "drives report.xlsx": b"PK",
        "drives report.pdf": b"%P",
    }


@pytest.mark.parametrize(
    "text", ["", "checker", "a@example.com\nBcc: b@example.com", "a b@example.com"]
)
def test_bad_addresses(text):
    with pytest.raises(InputError, match="not an e-mail address"):
        addresses([text])


def test_starttls_and_login(serve, send):
    with serve(require_starttls=True) as (port, received):
        assert send(port)[0] == 0
    ((logged_in, envelope),) = received
    message = parsed(envelope.content)
    assert (logged_in, envelope.rcpt_tos, message["X-Unsent"]) == (
        True,
        ["checker@example.com"],
        None,
    )
    assert len(list(message.iter_attachments())) == 2


def test_implicit_tls(serve, send, monkeypatch):
    with serve(tls="ssl_context", auth_require_tls=False) as (port, received):
        monkeypatch.setattr(smtp, "IMPLICIT_TLS_PORT", port)
        assert (send(port)[0], len(received)) == (0, 1)


@pytest.mark.parametrize(
    ("options", "flags", "to", "cause"),
    [
        ({"name": "other.example.com"}, (), "a@example.com", "cannot be verified"),
        ({"tls": None}, (), "a@example.com", "does not offer STARTTLS"),
        ({}, ("--smtp-user", "you"), "a@example.com", "want an app password"),
        ({}, (), "nobody@example.com", "refused nobody@example.com"),
        ({"data_size_limit": 2000}, (), "a@example.com", "larger than"),
    ],
)
def test_a_failure_is_explained_and_the_draft_is_kept(serve, send, options, flags, to, cause):
    with serve(**options) as (port, received):
        status, messages = send(port, *flags, to=to)
    assert (status, received) == (2, [])
    assert cause in messages


def test_one_refused_recipient_among_several_is_not_passed_over(serve, send):
    with serve() as (port, received):
        assert "took the message for the others" in send(port, "--cc", "nobody@example.com")[1]
    assert len(received) == 1


def test_a_server_that_never_answers(send):
    with socket.create_server((HOST, 0)) as silent:
        assert "did not answer in 0.3 s" in send(silent.getsockname()[1], "--smtp-timeout", 0.3)[1]


def test_a_sheet_with_errors_is_not_sent(serve, send, sheet):
    sheet.write_text(SCHEDULE.replace("105", "205"), encoding="utf-8")
    with serve() as (port, received):
        assert (send(port)[0], received) == (2, [])


def test_there_is_no_default_host(run, sheet, monkeypatch):
    monkeypatch.delenv("TORSION_XL_SMTP_HOST", raising=False)
    assert "needs your mail server" in run("email", sheet, "--to", "a@example.com", "--send")[2]
