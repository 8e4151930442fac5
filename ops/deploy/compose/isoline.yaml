kafka:
  bootstrap.servers: kafka:9092
registry:
  schema.registry.url: http://registry:8081
http:
  host: 0.0.0.0
