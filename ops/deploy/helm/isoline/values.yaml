# Built from ops/deploy/Dockerfile, and pushed to a registry of your own.
image: isoline:0.2.0
imagePullSecrets: []

# Becomes isoline.yaml; see docs/configuration.md. It must name Kafka and the registry.
configuration:
  kafka: {}
  registry: {}

secrets:
  # A Secret whose keys become environment variables, for {env: NAME} in the configuration. It must hold
  # ISOLINE_LINK_SECRET, with which every pager signs and checks acknowledgement links.
  environment: isoline
  # A Secret whose keys become files in /etc/isoline/secrets: accounts.json, and any key stores.
  files: isoline-files

storageClassName: ""

# The heap takes three quarters of the memory; the rest is for RocksDB and the JVM itself.
roles:
  gateway:
    command: gateway
    port: 8090
    replicas: 2
    storage: 20Gi
    memoryMebibytes: 1536
    cpu: "1"
    # Further ports of its Service, such as {hl7: 2575}.
    extraPorts: {}
  processor:
    command: process
    port: 8091
    replicas: 2
    storage: 5Gi
    memoryMebibytes: 3072
    cpu: "2"
  pager:
    command: page
    port: 8092
    replicas: 2
    storage: 1Gi
    memoryMebibytes: 768
    cpu: 250m
    extraPorts: {}
  station:
    command: station
    port: 8080
    replicas: 2
    storage: 1Gi
    memoryMebibytes: 1536
    cpu: 500m
