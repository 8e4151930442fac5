"""Sends the messages on standard input, which blank lines separate, and prints each acknowledgement's code."""
import sys

import hl7
from hl7.client import MLLPClient

with MLLPClient("127.0.0.1", int(sys.argv[1])) as client:
    for text in sys.stdin.read().strip().split("\n\n"):
        answer = client.send_message(hl7.parse(text.replace("\n", "\r")))
        print(hl7.parse(answer.decode().strip("\x0b\x1c\r")).segment("MSA")[1])
