<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.isoline</groupId>
    <artifactId>isoline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>isoline-ingest</artifactId>
  <description>Gateways, the spool and the simulated ward.</description>

  <dependencies>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-ecg</artifactId>
    </dependency>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-recording</artifactId>
    </dependency>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-kafka</artifactId>
    </dependency>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-platform</artifactId>
    </dependency>
    <dependency>
      <groupId>ca.uhn.hapi</groupId>
      <artifactId>hapi-base</artifactId>
      <version>2.6.0</version>
    </dependency>
    <dependency>
      <groupId>com.hivemq</groupId>
      <artifactId>hivemq-mqtt-client</artifactId>
      <version>1.4.2</version>
    </dependency>
    <dependency>
      <groupId>com.fazecast</groupId>
      <artifactId>jSerialComm</artifactId>
      <version>2.11.0</version>
    </dependency>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-testkit</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
