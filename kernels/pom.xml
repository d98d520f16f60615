<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.rayfade</groupId>
    <artifactId>rayfade-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rayfade-kernels</artifactId>
  <description>The OpenCL back end</description>

  <properties>
    <oclgrind.library>/usr/lib/oclgrind/liboclgrind-rt-icd.so</oclgrind.library>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-engine</artifactId>
    </dependency>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-engine</artifactId>
      <type>test-jar</type>
    </dependency>
    <dependency>
      <groupId>org.jocl</groupId>
      <artifactId>jocl</artifactId>
      <version>2.0.6</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <!-- 'verify' runs the contract on two more drivers, each alone in its process. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>rusticl</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <test>RusticlIT*</test>
              <environmentVariables>
                <OCL_ICD_VENDORS>rusticl.icd</OCL_ICD_VENDORS>
                <RUSTICL_ENABLE>llvmpipe</RUSTICL_ENABLE>
                <!-- Mesa makes no parent folders for its cache, and is ten times slower without one. -->
                <MESA_SHADER_CACHE_DIR>${project.build.directory}</MESA_SHADER_CACHE_DIR>
              </environmentVariables>
            </configuration>
          </execution>
          <execution>
            <id>oclgrind</id>
            <phase>integration-test</phase>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <test>OclgrindIT*</test>
              <environmentVariables>
                <OCL_ICD_VENDORS>${oclgrind.library}</OCL_ICD_VENDORS>
                <OCLGRIND_DATA_RACES>1</OCLGRIND_DATA_RACES>
                <OCLGRIND_LOG>${project.build.directory}/oclgrind.log</OCLGRIND_LOG>
              </environmentVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
