<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>io.speechbeam</groupId>
    <artifactId>speechbeam-parent</artifactId>
    <version>0.1.0</version>
  </parent>

  <artifactId>speechbeam-schemas</artifactId>
  <description>Avro schemas of stored and streamed records, and their generated classes</description>

  <dependencies>
    <dependency>
      <groupId>org.apache.avro</groupId>
      <artifactId>avro</artifactId>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <groupId>org.apache.avro</groupId>
        <artifactId>avro-maven-plugin</artifactId>
        <version>${avro.version}</version>
        <executions>
          <execution>
            <goals>
              <goal>schema</goal>
            </goals>
            <configuration>
              <stringType>String</stringType>
              <imports>
                <import>${project.basedir}/src/main/avro/types</import>
              </imports>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <!-- A generated class decodes only messages of its own schema, and no option changes that. -->
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <id>earlier-schemas</id>
            <phase>generate-sources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <replace dir="${project.build.directory}/generated-sources/avro" includes="**/Frame*.java"
                  encoding="UTF-8" token="Decoder&lt;&gt;(MODEL$, SCHEMA$);"
                  value="Decoder&lt;&gt;(MODEL$, SCHEMA$, EarlierSchemas.store());" />
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
      </plugin>
      <plugin>
        <artifactId>maven-source-plugin</artifactId>
      </plugin>
    </plugins>
  </build>
</project>
