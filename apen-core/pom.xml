<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.discern</groupId>
    <artifactId>discern-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>apen-core</artifactId>
  <description>Approximate entropy and its relatives, state-change detection and chaos measures.</description>

  <properties>
    <module.name>dev.discern.apen</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.discern</groupId>
      <artifactId>linalg-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
