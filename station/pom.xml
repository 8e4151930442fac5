<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.isoline</groupId>
    <artifactId>isoline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>isoline-station</artifactId>
  <description>The HTTP API and the central-station web page.</description>

  <dependencies>
    <dependency>
      <groupId>com.nimbusds</groupId>
      <artifactId>oauth2-oidc-sdk</artifactId>
      <version>11.39</version>
    </dependency>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-ecg</artifactId>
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
      <groupId>org.isoline</groupId>
      <artifactId>isoline-recording</artifactId>
    </dependency>
    <dependency>
      <groupId>org.webjars.npm</groupId>
      <artifactId>uplot</artifactId>
      <version>1.6.30</version>
    </dependency>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.networknt</groupId>
      <artifactId>json-schema-validator</artifactId>
      <version>2.0.8</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
