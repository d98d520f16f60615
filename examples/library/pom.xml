<?xml version="1.0" encoding="UTF-8"?>
<!--
  A project of its own that uses Rayfade. After 'mvn install' in Rayfade's checkout, run one example with its arguments:
      mvn -q compile exec:exec -Dexample="WriteDrops drops"
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>fading</artifactId>
  <version>1</version>

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>
    <rayfade.version>0.1.0</rayfade.version>
    <example>Fading</example>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.rayfade</groupId>
      <artifactId>rayfade-jobs</artifactId>
      <version>${rayfade.version}</version>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-resources-plugin</artifactId>
        <version>3.3.1</version>
      </plugin>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <version>3.14.1</version>
      </plugin>
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>exec-maven-plugin</artifactId>
        <version>3.5.1</version>
        <configuration>
          <executable>${java.home}/bin/java</executable>
          <commandlineArgs>
            --add-modules=jdk.incubator.vector --enable-native-access=ALL-UNNAMED -cp %classpath example.${example}
          </commandlineArgs>
          <environmentVariables>
            <POCL_SIGFPE_HANDLER>0</POCL_SIGFPE_HANDLER>
            <CL_DISABLE_STACK_TRACE>1</CL_DISABLE_STACK_TRACE>
          </environmentVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
