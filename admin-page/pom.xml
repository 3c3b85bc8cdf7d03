<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.twofactor</groupId>
    <artifactId>two-factor-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>two-factor-admin-page</artifactId>
  <description>The admin page. Browsers run its source as it is, so the build needs no Node.js.</description>

  <build>
    <resources>
      <resource>
        <directory>src</directory>
        <targetPath>dev/twofactor/admin/page</targetPath>
      </resource>
    </resources>
    <plugins>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <phase>generate-resources</phase>
            <goals>
              <goal>unpack</goal>
            </goals>
            <configuration>
              <!-- package.json names the same versions, for their types. -->
              <artifactItems>
                <artifactItem>
                  <groupId>org.mvnpm</groupId>
                  <artifactId>lit-html</artifactId>
                  <version>3.3.3</version>
                  <includes>**/3.3.3/lit-html.js,**/3.3.3/LICENSE</includes>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
                <artifactItem>
                  <groupId>org.webjars.npm</groupId>
                  <artifactId>keycloak-js</artifactId>
                  <version>25.0.4</version>
                  <includes>**/dist/keycloak.min.js</includes>
                  <fileMappers>
                    <org.codehaus.plexus.components.io.filemappers.FlattenFileMapper/>
                  </fileMappers>
                </artifactItem>
              </artifactItems>
              <outputDirectory>${project.build.outputDirectory}/dev/twofactor/admin/page/lib</outputDirectory>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
