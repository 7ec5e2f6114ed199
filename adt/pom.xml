<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.relata</groupId>
    <artifactId>relata</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>relata-adt</artifactId>
  <description>Data types and operations by equations, evaluated and run backwards</description>

  <dependencies>
    <dependency>
      <groupId>dev.relata</groupId>
      <artifactId>relata-core</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
    <dependency>
      <!-- Only dev.relata.adt.jqwik uses it, in projects that have jqwik themselves. -->
      <groupId>net.jqwik</groupId>
      <artifactId>jqwik-api</artifactId>
      <version>1.9.3</version>
      <optional>true</optional>
    </dependency>
  </dependencies>
</project>
