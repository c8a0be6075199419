"""Sends a message through the user's own server, and only over verified TLS."""

import re
import smtplib
import ssl
from contextlib import closing, suppress
from copy import deepcopy
from dataclasses import dataclass, field
from email.message import EmailMessage
from email.utils import formatdate, make_msgid

from ..errors import FileError, one_line

IMPLICIT_TLS_PORT = 465


@dataclass(frozen=True)
class Server:
    host: str
    port: int = 587
    user: str = ""
    password: str = field(default="", repr=False)
    timeout: float = 30.0


def send(message: EmailMessage, server: Server) -> None:
    message = deepcopy(message)
    message["Date"] = formatdate(localtime=True)
    message["Message-ID"] = make_msgid(domain=message["From"].addresses[0].domain)
    try:
        refused = _deliver(message, server)
    except (OSError, UnicodeError) as error:  # smtplib's and ssl's errors are OSErrors
        raise FileError(f"the message was not sent: {_cause(error, server)}") from None
    if refused:
        raise FileError(
            f"{server.host} refused {', '.join(refused)}, and took the message for the others; "
            "check the address"
        )


def _deliver(message: EmailMessage, server: Server) -> list[str]:
    context = ssl.create_default_context()
    if server.port == IMPLICIT_TLS_PORT:
        opened: smtplib.SMTP = smtplib.SMTP_SSL(
            server.host, server.port, timeout=server.timeout, context=context
        )
    else:
        opened = smtplib.SMTP(server.host, server.port, timeout=server.timeout)
    with closing(opened) as connection:
        if server.port != IMPLICIT_TLS_PORT:
            connection.starttls(context=context)
        if server.user:
            connection.login(server.user, server.password)
        refused = connection.send_message(message)
        with suppress(OSError):  # the message has gone, whatever the farewell
            connection.quit()
    return list(refused)


def _is_password_refused(error: Exception) -> bool:
    """Some servers say so only when they are given the sender."""
    reply = error.smtp_error if isinstance(error, smtplib.SMTPResponseException) else ""
    return bool(re.search(r"\b5\.7\.(?:9|30|57|139)\b", str(reply)))


def _cause(error: Exception, server: Server) -> str:
    host = server.host
    if isinstance(error, ssl.SSLCertVerificationError):
        return (
            f"the certificate of {host} cannot be verified; check the host's name, or name your "
            "firm's authority in SSL_CERT_FILE"
        )
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return f"{host} did not answer in {server.timeout:g} s; check the host and the port"
    if isinstance(error, smtplib.SMTPAuthenticationError) or _is_password_refused(error):
        return (
            f"{host} refused the login; check the user and the password. Gmail and iCloud want an "
            "app password, made in the account's security settings, and Microsoft 365 may take no "
            "password at all. You can always open the draft in your mail program, and send it there"
        )
    if isinstance(error, UnicodeError):
        return "the host, the user or the password holds a character that SMTP cannot carry"
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return f"{host} refused {', '.join(error.recipients)}; check the address"
    if isinstance(error, smtplib.SMTPNotSupportedError):
        return (
            f"{host} does not offer {'STARTTLS' if 'STARTTLS' in str(error) else 'a login'}; use "
            "its port for encrypted submission, usually 587 or 465"
        )
    if isinstance(error, smtplib.SMTPResponseException):
        if error.smtp_code == 552:
            return f"it is larger than {host} accepts; send the PDF alone from your mail program"
        reply = (
            error.smtp_error.decode(errors="replace")
            if isinstance(error.smtp_error, bytes)
            else error.smtp_error
        )
        return f"{host} answered {error.smtp_code} {one_line(reply)}"
    return f"{host}:{server.port} cannot be reached ({error}); check the host and the port"
