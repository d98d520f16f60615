<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.rayfade</groupId>
    <artifactId>rayfade-parent</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>rayfade-fallback-cpu</artifactId>
  <description>The Vector API back end</description>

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
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <configuration>
          <compilerArgs combine.children="append">
            <arg>--add-modules=jdk.incubator.vector</arg>
          </compilerArgs>
        </configuration>
      </plugin>
      <plugin>
        <!-- The kernels' tests run at each vector width. Java emulates a width that the processor lacks. -->
        <artifactId>maven-surefire-plugin</artifactId>
        <executions>
          <execution>
            <id>default-test</id>
            <configuration>
              <excludes>
                <exclude>**/Vector*Test.java</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <id>128-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/Vector*Test.java</include>
              </includes>
              <reportNameSuffix>128</reportNameSuffix>
              <systemPropertyVariables combine.children="append">
                <rayfade.vector.bits>128</rayfade.vector.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>256-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/Vector*Test.java</include>
              </includes>
              <reportNameSuffix>256</reportNameSuffix>
              <systemPropertyVariables combine.children="append">
                <rayfade.vector.bits>256</rayfade.vector.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
          <execution>
            <id>512-bit</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <includes>
                <include>**/Vector*Test.java</include>
              </includes>
              <!-- Real AVX-512 also where Java would leave it off. -->
              <argLine>--add-modules jdk.incubator.vector ${test.jvmArgs} -XX:+IgnoreUnrecognizedVMOptions -XX:UseAVX=3 -XX:-PrintWarnings</argLine>
              <reportNameSuffix>512</reportNameSuffix>
              <systemPropertyVariables combine.children="append">
                <rayfade.vector.bits>512</rayfade.vector.bits>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
