apiVersion: v2
name: isoline
description: Isoline's four roles, on a hospital's own Kafka and schema registry.
type: application
version: 0.2.0
appVersion: 0.2.0
