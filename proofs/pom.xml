<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.relata</groupId>
    <artifactId>relata</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>relata-proofs</artifactId>
  <description>The proof kernel, proof trees and provers</description>

  <dependencies>
    <dependency>
      <groupId>dev.relata</groupId>
      <artifactId>relata-adt</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.carrotsearch</groupId>
      <artifactId>hppc</artifactId>
      <version>0.10.0</version>
    </dependency>
  </dependencies>
</project>
