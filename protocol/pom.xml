<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.saddleback</groupId>
    <artifactId>saddleback-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>saddleback-protocol</artifactId>
  <description>Messages and progress events, and their serialisation.</description>

  <properties>
    <module.name>dev.saddleback.protocol</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-core</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-typed_2.13</artifactId>
    </dependency>
  </dependencies>

  <build>
    <resources>
      <resource>
        <directory>src/main/resources</directory>
        <filtering>true</filtering>
      </resource>
    </resources>
  </build>
</project>
