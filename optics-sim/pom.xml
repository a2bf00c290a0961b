<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.discern</groupId>
    <artifactId>discern-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>optics-sim</artifactId>
  <description>Simulated acousto-optic processors.</description>

  <properties>
    <module.name>dev.discern.optics</module.name>
    <module.allowed>dev.discern:kalman-core</module.allowed>
    <module.allowed.too>dev.discern:tracking-core</module.allowed.too>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.discern</groupId>
      <artifactId>tracking-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.apache.commons</groupId>
      <artifactId>commons-math3</artifactId>
    </dependency>
  </dependencies>
</project>
