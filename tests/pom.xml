<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.saddleback</groupId>
    <artifactId>saddleback-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>saddleback-tests</artifactId>
  <description>Whole-system and multi-JVM tests.</description>

  <properties>
    <module.name>dev.saddleback.tests</module.name>
    <!-- The tests are short, and the optimising compiler would only take a core from them. -->
    <argLine>-XX:TieredStopAtLevel=1 -XX:+UseSerialGC</argLine>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-cli</artifactId>
    </dependency>
    <!-- The coverage report takes in the modules that are named here. -->
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-core</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-formats</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-protocol</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-scenario-workers</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-coordinator</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-integers</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.saddleback</groupId>
      <artifactId>saddleback-core</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.seleniumhq.selenium</groupId>
      <artifactId>selenium-chrome-driver</artifactId>
      <version>4.53.0</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <profiles>
    <profile>
      <id>coverage</id>
      <build>
        <plugins>
          <plugin>
            <groupId>org.jacoco</groupId>
            <artifactId>jacoco-maven-plugin</artifactId>
            <executions>
              <execution>
                <id>report</id>
                <phase>verify</phase>
                <goals>
                  <goal>report-aggregate</goal>
                </goals>
                <configuration>
                  <includeCurrentProject>true</includeCurrentProject>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
