<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.speechbeam</groupId>
    <artifactId>speechbeam-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>speechbeam-codec</artifactId>
  <description>Speech codecs, file formats and resampling, usable alone in any JVM program</description>

  <properties>
    <!-- Has the vector kernels compiled after a few calls, as the launcher does. -->
    <early.kernels>-XX:CompileCommand=quiet -XX:CompileCommand=CompileThresholdScaling,io.speechbeam.codec.internal.kernels.Vector*::*,0.05</early.kernels>
  </properties>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <!-- The Vector API kernels are compiled apart: javac 17 warns of any incubating module,
               and that warning cannot be switched off under -Werror. -->
          <execution>
            <id>vector-kernels</id>
            <phase>compile</phase>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <compileSourceRoots>
                <root>${project.basedir}/src/main/java-vector</root>
              </compileSourceRoots>
              <release combine.self="override" />
              <source>17</source>
              <target>17</target>
              <compilerArgs>
                <arg>--add-modules=jdk.incubator.vector</arg>
              </compilerArgs>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- The mutation tests show that no file makes a parser need more. -->
          <argLine>${test.jvm.options} -Xmx256m</argLine>
        </configuration>
        <executions>
          <execution>
            <id>plain-kernels</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>-Xmx256m -XX:+UseParallelGC</argLine>
              <includes>
                <include>**/VectorsTest.java</include>
                <include>**/SnapshotTest.java</include>
              </includes>
              <reportNameSuffix>plain-kernels</reportNameSuffix>
            </configuration>
          </execution>
          <!-- The default run takes the processor's widest vectors. These take the narrower ones. -->
          <execution>
            <id>lanes-256</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm.options} ${early.kernels} -XX:MaxVectorSize=32</argLine>
              <includes>
                <include>**/VectorsTest.java</include>
                <include>**/*KernelsTest.java</include>
              </includes>
              <reportNameSuffix>lanes-256</reportNameSuffix>
            </configuration>
          </execution>
          <execution>
            <id>lanes-128</id>
            <goals>
              <goal>test</goal>
            </goals>
            <configuration>
              <argLine>${test.jvm.options} ${early.kernels} -XX:MaxVectorSize=16</argLine>
              <includes>
                <include>**/VectorsTest.java</include>
                <include>**/*KernelsTest.java</include>
              </includes>
              <reportNameSuffix>lanes-128</reportNameSuffix>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>test-jar</goal>
            </goals>
            <configuration>
              <includes>
                <include>io/speechbeam/testing/**</include>
              </includes>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <!-- Late, so that the vector kernels reach the jar of sources and not the main compilation. -->
      <plugin>
        <groupId>org.codehaus.mojo</groupId>
        <artifactId>build-helper-maven-plugin</artifactId>
        <version>3.6.0</version>
        <executions>
          <execution>
            <phase>verify</phase>
            <goals>
              <goal>add-source</goal>
            </goals>
            <configuration>
              <sources>
                <source>src/main/java-vector</source>
              </sources>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
    </plugins>
  </build>

  <profiles>
    <profile>
      <id>lint</id>
      <build>
        <plugins>
          <plugin>
            <artifactId>maven-compiler-plugin</artifactId>
            <executions>
              <execution>
                <id>vector-kernels</id>
                <configuration>
                  <compilerArgs combine.children="append">
                    <arg>-Xlint:all</arg>
                    <arg>-XDcompilePolicy=simple</arg>
                    <arg>--should-stop=ifError=FLOW</arg>
                    <arg>${errorprone.options} ${nullaway.options}</arg>
                  </compilerArgs>
                </configuration>
              </execution>
            </executions>
          </plugin>
        </plugins>
      </build>
    </profile>
  </profiles>
</project>
