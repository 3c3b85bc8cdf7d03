<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 https://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>dev.twofactor</groupId>
    <artifactId>two-factor-parent</artifactId>
    <version>1.0.0</version>
  </parent>

  <artifactId>two-factor-methods</artifactId>
  <description>A package for each kind of second factor.</description>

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
      <artifactId>two-factor-required-actions</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>dev.twofactor</groupId>
      <artifactId>two-factor-gateways</artifactId>
      <version>${project.version}</version>
    </dependency>
    <dependency>
      <groupId>com.googlecode.libphonenumber</groupId>
      <artifactId>libphonenumber</artifactId>
      <version>9.0.43</version>
    </dependency>
    <dependency>
      <groupId>com.yubico</groupId>
      <artifactId>yubico-validation-client2</artifactId>
      <version>3.1.0</version>
      <exclusions>
        <exclusion><groupId>org.slf4j</groupId><artifactId>*</artifactId></exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.twofactor</groupId>
      <artifactId>two-factor-gateways</artifactId>
      <version>${project.version}</version>
      <type>test-jar</type>
      <scope>test</scope>
    </dependency>
  </dependencies>
</project>
