<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.saddleback</groupId>
    <artifactId>saddleback-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>saddleback-coordinator</artifactId>
  <description>The actor that owns the first stage; the router; deadlines and reassignment.</description>

  <properties>
    <module.name>dev.saddleback.coordinator</module.name>
    <!-- The tests are short, and the optimising compiler would only take a core from them. -->
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-scenario-workers</artifactId>
    </dependency>
    <dependency>
      <groupId>org.apache.pekko</groupId>
      <artifactId>pekko-actor-testkit-typed_2.13</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
