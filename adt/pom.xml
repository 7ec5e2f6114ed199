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

  <properties>
    <!-- The module finds jqwik on the class path. Were it to require it, even statically, Surefire would move half of
         JUnit to the module path, and so break the tests of every modular project that has both Relata and jqwik. -->
    <reads.class.path>--add-reads=dev.relata.adt=ALL-UNNAMED</reads.class.path>
  </properties>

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

  <build>
    <pluginManagement>
      <plugins>
        <plugin>
          <artifactId>maven-compiler-plugin</artifactId>
          <executions>
            <execution>
              <id>default-compile</id>
              <configuration>
                <compilerArgs combine.children="append">
                  <arg>${reads.class.path}</arg>
                </compilerArgs>
              </configuration>
            </execution>
          </executions>
        </plugin>
        <plugin>
          <artifactId>maven-javadoc-plugin</artifactId>
          <configuration>
            <additionalOptions>
              <additionalOption>${reads.class.path}</additionalOption>
            </additionalOptions>
          </configuration>
        </plugin>
      </plugins>
    </pluginManagement>
  </build>
</project>
