<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.twofactor</groupId>
    <artifactId>two-factor-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>two-factor-admin-api</artifactId>
  <description>The admin REST resource: install, doctor and import.</description>

  <dependencies>
    <dependency>
      <groupId>dev.twofactor</groupId>
      <artifactId>two-factor-keycloak-api</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.twofactor</groupId>
      <artifactId>two-factor-methods</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.twofactor</groupId>
      <artifactId>two-factor-import-files</artifactId>
      <version>${project.version}</version>
    </dependency>
    <!-- JAX-RS cannot construct its exceptions without a server's response builder. -->
    <dependency>
      <groupId>io.quarkus.resteasy.reactive</groupId>
      <artifactId>resteasy-reactive</artifactId>
      <version>3.27.1</version>
      <scope>test</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
  </dependencies>
</project>
