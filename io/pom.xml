<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.rayfade</groupId>
    <artifactId>rayfade-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rayfade-io</artifactId>
  <description>IQ files and pipes, drop files and folders, NumPy and MAT export</description>

  <dependencies>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-core</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.dataformat</groupId>
      <artifactId>jackson-dataformat-yaml</artifactId>
      <version>${jackson.version}</version>
    </dependency>
    <dependency>
      <groupId>us.hebi.matlab.mat</groupId>
      <artifactId>mfl-core</artifactId>
      <version>0.5.15</version>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-engine</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-fallback-cpu</artifactId>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-kernels</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
