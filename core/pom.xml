<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.relata</groupId>
    <artifactId>relata</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>relata-core</artifactId>
  <description>Terms, unification, goals, search and constraints</description>

  <dependencies>
    <dependency>
      <groupId>io.vavr</groupId>
      <artifactId>vavr</artifactId>
      <version>1.0.0</version>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <systemPropertyVariables>
            <!-- Blocks get bytecode early, so that the tests run both it and the interpreter. -->
            <relata.hot>60</relata.hot>
            <!-- Likewise, short switches between branches already make the search run ahead. -->
            <relata.far>3</relata.far>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
