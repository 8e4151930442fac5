# Each role in its own container, on Kafka and Confluent Schema Registry, with a simulated ward and monitoring.
# For trying Isoline out on one machine: docs/operations.md has the steps.
x-isoline: &isoline
  image: isoline:local
  # The gateway builds the image for all: several builds of one tag at once collide.
  pull_policy: never
  restart: unless-stopped
  stop_grace_period: 1m
  environment:
    ISOLINE_API_TOKEN: ${ISOLINE_API_TOKEN:?set it to a long random value}
  depends_on: [kafka, registry]

services:
  kafka:
    image: apache/kafka:4.1.0
    restart: unless-stopped
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: PLAINTEXT://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka:9092
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: CONTROLLER:PLAINTEXT,PLAINTEXT:PLAINTEXT
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_TRANSACTION_ABORT_TIMED_OUT_TRANSACTION_CLEANUP_INTERVAL_MS: 1000
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
    volumes: ["kafka:/var/lib/kafka/data"]

  registry:
    image: confluentinc/cp-schema-registry:8.0.0
    restart: unless-stopped
    environment:
      SCHEMA_REGISTRY_HOST_NAME: registry
      SCHEMA_REGISTRY_LISTENERS: http://0.0.0.0:8081
      SCHEMA_REGISTRY_KAFKASTORE_BOOTSTRAP_SERVERS: PLAINTEXT://kafka:9092
      SCHEMA_REGISTRY_KAFKASTORE_TOPIC_REPLICATION_FACTOR: 1
    depends_on: [kafka]

  gateway:
    <<: *isoline
    build:
      context: .
      dockerfile: ops/deploy/Dockerfile
    command: [gateway, --config, /etc/isoline/isoline.yaml, --data-dir, /var/lib/isoline, --port, "8090"]
    ports: ["127.0.0.1:8090:8090"]
    volumes: ["./ops/deploy/compose/isoline.yaml:/etc/isoline/isoline.yaml:ro", "gateway:/var/lib/isoline"]

  processor:
    <<: *isoline
    command: [process, --config, /etc/isoline/isoline.yaml, --data-dir, /var/lib/isoline, --port, "8091"]
    volumes: ["./ops/deploy/compose/isoline.yaml:/etc/isoline/isoline.yaml:ro", "processor:/var/lib/isoline"]

  pager:
    <<: *isoline
    command: [page, --config, /etc/isoline/isoline.yaml, --data-dir, /var/lib/isoline, --port, "8092"]
    ports: ["127.0.0.1:8092:8092"]
    volumes: ["./ops/deploy/compose/isoline.yaml:/etc/isoline/isoline.yaml:ro", "pager:/var/lib/isoline"]

  station:
    <<: *isoline
    command: [station, --config, /etc/isoline/isoline.yaml, --data-dir, /var/lib/isoline, --port, "8080"]
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["./ops/deploy/compose/isoline.yaml:/etc/isoline/isoline.yaml:ro", "station:/var/lib/isoline"]

  ward:
    <<: *isoline
    command: [simulate, --beds, "8", --url, "http://gateway:8090"]
    depends_on: [gateway]

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./ops/deploy/prometheus:/etc/prometheus:ro"]

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ./ops/deploy/grafana/datasource.yml:/etc/grafana/provisioning/datasources/isoline.yml:ro
      - ./ops/deploy/grafana/provider.yml:/etc/grafana/provisioning/dashboards/isoline.yml:ro
      - ./ops/deploy/grafana/dashboard.json:/etc/grafana/dashboards/isoline.json:ro
    depends_on: [prometheus]

volumes:
  kafka:
  gateway:
  processor:
  pager:
  station:
