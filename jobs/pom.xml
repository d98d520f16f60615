<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.rayfade</groupId>
    <artifactId>rayfade-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rayfade-jobs</artifactId>
  <description>The table of settings, models by name, and the file, drops and live jobs</description>

  <dependencies>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-io</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-fallback-cpu</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-kernels</artifactId>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-engine</artifactId>
      <type>test-jar</type>
    </dependency>
  </dependencies>
</project>
