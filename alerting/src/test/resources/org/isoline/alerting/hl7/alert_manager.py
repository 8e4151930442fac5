"""An alert manager on python-hl7: prints its port, then chosen fields of each message as a JSON line."""
import asyncio
import json
import sys

from hl7.mllp import start_hl7_server

ACK_CODE, *FIELDS = sys.argv[1:]


def field(message, key):
    try:
        return message[key]
    except (IndexError, KeyError):
        return None


async def take(reader, writer):
    message = await reader.readmessage()
    fields = {key: field(message, key) for key in FIELDS}
    fields["segments"] = " ".join(str(segment[0]) for segment in message)
    print(json.dumps(fields), flush=True)
    writer.writemessage(message.create_ack(ACK_CODE))
    await writer.drain()
    writer.close()


async def main():
    server = await start_hl7_server(take, "127.0.0.1", 0, encoding="utf-8")
    print(server.sockets[0].getsockname()[1], flush=True)
    await asyncio.to_thread(sys.stdin.read)


asyncio.run(main())
