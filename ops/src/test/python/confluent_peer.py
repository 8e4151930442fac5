"""A third-party gateway and alarm reader, built on nothing but Confluent's Python client.

Usage: confluent_peer.py BOOTSTRAP REGISTRY_URL SIGNAL_FILE STAY...

Produces the signal (one lead, 250 Hz, 5 uV a count, 16-bit little-endian) for each stay, then prints every
ASYSTOLE event of those stays as a line of JSON until each has been acknowledged.
"""

import json
import sys
import time
from datetime import datetime, timedelta, timezone
from pathlib import Path

from confluent_kafka import Consumer, Producer
from confluent_kafka.avro import CachedSchemaRegistryClient
from confluent_kafka.avro.serializer.message_serializer import MessageSerializer

RATE_HZ = 250
PATIENCE_SECONDS = 180


def produce(bootstrap: str, registry: CachedSchemaRegistryClient, signal: bytes, stays: list[str]) -> None:
    schema_id, _, _ = registry.get_latest_schema("isoline.samples-value")
    serializer = MessageSerializer(registry)
    producer = Producer({"bootstrap.servers": bootstrap, "partitioner": "murmur2_random"})
    now = datetime.now(timezone.utc).replace(microsecond=0)
    for stay in stays:
        for first in range(0, len(signal) // 2, RATE_HZ):
            chunk = {
                "stay": stay,
                "bed": stay,
                "ward": "",
                "stream": "1",
                "streamStart": now - timedelta(seconds=len(signal) // 2 // RATE_HZ),
                "firstSample": first,
                "arrivedAt": now,
                "sampleRateHz": float(RATE_HZ),
                "leads": ["II"],
                "microvoltsPerUnit": [5.0],
                "samples": signal[slice(2 * first, 2 * (first + RATE_HZ))],
                "endOfStream": False,
            }
            producer.produce("isoline.samples", serializer.encode_record_with_schema_id(schema_id, chunk), stay)
    if producer.flush(PATIENCE_SECONDS):
        sys.exit("the broker did not take every chunk")


def follow(bootstrap: str, registry: CachedSchemaRegistryClient, stays: list[str]) -> None:
    serializer = MessageSerializer(registry)
    consumer = Consumer({"bootstrap.servers": bootstrap, "group.id": "peer", "auto.offset.reset": "earliest"})
    consumer.subscribe(["isoline.alarms"])
    waiting = set(stays)
    deadline = time.monotonic() + PATIENCE_SECONDS
    while waiting and time.monotonic() < deadline:
        message = consumer.poll(0.2)
        if message is None or message.error():
            continue
        alarm = serializer.decode_message(message.value())
        if alarm["stay"] in stays and alarm["condition"] == "ASYSTOLE":
            seen = {name: alarm[name] for name in ("alarmId", "event", "priority")}
            print(json.dumps(seen | {"partition": message.partition()}), flush=True)
            if alarm["event"] == "acknowledged":
                waiting.discard(alarm["stay"])
    consumer.close()
    if waiting:
        sys.exit(f"never acknowledged: {sorted(waiting)}")


if __name__ == "__main__":
    servers, registry_url, signal_file, *stay_ids = sys.argv[1:]
    client = CachedSchemaRegistryClient({"url": registry_url})
    produce(servers, client, Path(signal_file).read_bytes(), stay_ids)
    follow(servers, client, stay_ids)
