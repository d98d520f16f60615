<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.rayfade</groupId>
    <artifactId>rayfade-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rayfade-bench</artifactId>
  <description>JMH benchmarks and their report</description>

  <dependencies>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-cli</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-fallback-cpu</artifactId>
    </dependency>
    <dependency>
      <groupId>com.github.wendykierp</groupId>
      <artifactId>JTransforms</artifactId>
    </dependency>
    <dependency>
      <groupId>org.openjdk.jmh</groupId>
      <artifactId>jmh-core</artifactId>
      <version>${jmh.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-engine</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <annotationProcessorPaths combine.children="append">
            <path>
              <groupId>org.openjdk.jmh</groupId>
              <artifactId>jmh-generator-annprocess</artifactId>
              <version>${jmh.version}</version>
            </path>
          </annotationProcessorPaths>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
