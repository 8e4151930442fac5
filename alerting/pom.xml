<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>org.isoline</groupId>
    <artifactId>isoline-parent</artifactId>
    <version>0.2.0</version>
  </parent>

  <artifactId>isoline-alerting</artifactId>
  <description>Routing, escalation and delivery of pages.</description>

  <dependencies>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-kafka</artifactId>
    </dependency>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-ecg</artifactId>
    </dependency>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-platform</artifactId>
    </dependency>
    <dependency>
      <groupId>org.isoline</groupId>
      <artifactId>isoline-testkit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.eclipse.angus</groupId>
      <artifactId>jakarta.mail</artifactId>
      <version>2.0.5</version>
    </dependency>
    <dependency>
      <groupId>com.icegreen</groupId>
      <artifactId>greenmail</artifactId>
      <version>2.1.13</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.standardwebhooks</groupId>
      <artifactId>standardwebhooks</artifactId>
      <version>1.1.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
