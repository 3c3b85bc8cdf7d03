<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.twofactor</groupId>
    <artifactId>two-factor-parent</artifactId>
    <version>1.0.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>two-factor-example-method</artifactId>
  <description>A third party's method: a JAR of its own that goes beside keycloak-two-factor.jar.</description>

  <dependencies>
    <dependency>
      <groupId>dev.twofactor</groupId>
      <artifactId>two-factor-required-actions</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.twofactor</groupId>
      <artifactId>two-factor-keycloak-api</artifactId>
      <version>${project.version}</version>
      <type>pom</type>
      <scope>provided</scope>
    </dependency>
  </dependencies>

  <build>
    <finalName>example-method</finalName>
  </build>
</project>
